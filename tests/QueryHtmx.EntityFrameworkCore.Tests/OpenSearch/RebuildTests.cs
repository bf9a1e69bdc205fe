using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

public class RebuildTests
{
    [SkippableFact]
    public async Task Visitors_see_the_old_index_until_the_new_one_is_whole()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.Numbered(4500);
        var index = await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));
        await db.Memos.Where(memo => memo.Id > 4100).ExecuteDeleteAsync();

        using var visitor = db.Twin();
        List<int?> seen = [];
        engine.Before = async request => seen.AddRange(IsBulk(request) ? [(await visitor.LoadAsync(index)).Total] : []);
        var progress = new Reports();
        Assert.Equal(4100, await index.RebuildAsync(db.Memos, progress));
        Assert.Equal([4500, 4500, 4500], seen);
        Assert.Equal([2000, 4000, 4100], progress);
        Assert.Equal(4100, (await db.LoadAsync(index)).Total);
        Assert.Single(await engine.IndexesAsync());
    }

    [SkippableFact]
    public async Task A_rebuild_lets_go_of_the_rows_that_it_has_written()
    {
        await using var engine = new Engine();
        var list = QueryList.For<MemoQuery, Memo>(memo => memo.Title)
            .Facet(query => query.Tags, memo => memo.Tags.Select(tag => tag.Name));
        var index = engine.Open<Memo>(index => index.Add(list));

        // Each query gets new rows, so only the rebuild can keep one's key alive.
        List<WeakReference> firstKeys = [];
        Memo Create(int id)
        {
            var memo = new Memo { Title = $"{id:D5}" };
            firstKeys.AddRange(id == 1 ? [new WeakReference(memo.Title)] : []);
            return memo;
        }

        List<bool> isAlive = [];
        engine.Before = request =>
        {
            if (IsBulk(request))
            {
                GC.Collect();
                isAlive.Add(firstKeys[0].IsAlive);
            }

            return Task.CompletedTask;
        };
        await index.RebuildAsync(Enumerable.Range(1, 10_000).Select(Create).AsQueryable());
        Assert.Equal((5, false), (isAlive.Count, isAlive[^1]));
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_killed_rebuild_loses_nothing_and_the_next_one_clears_up(bool isOfAnotherList)
    {
        await using var engine = new Engine();
        await using var db = MemoDb.Numbered(2500);
        var index = await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));

        // From its second batch on, nothing reaches the engine, as if its process were gone.
        var bulks = 0;
        engine.Before = request =>
        {
            bulks += IsBulk(request) ? 1 : 0;
            return bulks > 1 ? throw new IOException() : Task.CompletedTask;
        };
        var killed = isOfAnotherList ? engine.Open<Memo>(index => index.Add(MemoQuery.Bare)) : index;
        await Assert.ThrowsAsync<QueryIndexException>(() => killed.RebuildAsync(db.Memos));
        engine.Before = _ => Task.CompletedTask;
        Assert.Equal(2, (await engine.IndexesAsync()).Count);

        await db.Memos.Where(memo => memo.Id == 1).ExecuteDeleteAsync();
        await index.UpdateAsync(db.Memos, [1]);
        Assert.Equal(2499, (await db.LoadAsync(index)).Total);
        await index.RebuildAsync(db.Memos);
        Assert.Single(await engine.IndexesAsync());
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Changes_win_over_what_a_rebuild_had_read_before_them(bool isFromOlderDeployment)
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("red lamp", "red chair", "blue chair");
        var running = await engine.BuildAsync(
            db.Memos, index => index.Add(isFromOlderDeployment ? MemoQuery.Bare : MemoQuery.List));
        var index = engine.Open<Memo>(index => index.Add(MemoQuery.List));

        using var editor = db.Twin();
        engine.Before = async request =>
        {
            if (IsBulk(request))
            {
                engine.Before = _ => Task.CompletedTask;
                await editor.Memos.Where(memo => memo.Id == 1)
                    .ExecuteUpdateAsync(set => set.SetProperty(memo => memo.Title, "chair"));
                await editor.Memos.Where(memo => memo.Id == 2).ExecuteDeleteAsync();
                editor.Add(new Memo { Id = 4, Title = "new chair" });
                await editor.SaveChangesAsync();
                await running.UpdateAsync(editor.Memos, [1, 2, 4]);
            }
        };
        await index.RebuildAsync(db.Memos);

        var results = await db.LoadAsync(index, "search=chair");
        Assert.Equal([1, 4, 3], results.Items);
        Assert.Equal(3, results.Total);
        Assert.Empty(engine.Warnings);
    }

    [SkippableFact]
    public async Task Of_two_updates_the_later_reading_wins_whichever_arrives_last()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("first");
        var index = await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));
        engine.Before = async request =>
        {
            if (IsBulk(request))
            {
                engine.Before = _ => Task.CompletedTask;
                await db.Memos.ExecuteUpdateAsync(set => set.SetProperty(memo => memo.Title, "second"));
                await index.UpdateAsync(db.Memos, [1L]);
            }
        };
        await index.UpdateAsync(db.Memos, [1]);
        Assert.Equal([1], (await db.LoadAsync(index, "search=second")).Items);
    }

    [SkippableFact]
    public async Task Of_two_rebuilds_the_one_that_started_later_stays()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("lamp");
        var index = engine.Open<Memo>(index => index.Add(MemoQuery.List));
        using var other = db.Twin();
        engine.Before = async request =>
        {
            if (IsBulk(request))
            {
                engine.Before = _ => Task.CompletedTask;
                await index.RebuildAsync(other.Memos);
            }
        };
        var fault = await Assert.ThrowsAsync<QueryIndexException>(() => index.RebuildAsync(db.Memos));
        Assert.Contains("started later", fault.Message);
        Assert.Equal([1], (await db.LoadAsync(index)).Items);
        Assert.Single(await engine.IndexesAsync());
    }

    [SkippableFact]
    public async Task An_index_that_is_missing_or_no_longer_fits_says_so()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("lamp");
        QueryIndex<Memo> IndexWith(decimal limit) => engine.Open<Memo>(
            index => index.Add(MemoQuery.List.When(query => query.Max is not null, memo => memo.Price < limit)));
        async Task<string> FaultOfAsync(Func<Task> use) => (await Assert.ThrowsAsync<QueryIndexException>(use)).Message;

        Assert.Contains(
            "has not been built. Call RebuildAsync.", await FaultOfAsync(() => db.LoadAsync(IndexWith(1.5m))));
        await IndexWith(1.5m).RebuildAsync(db.Memos);
        using (new Culture("fr"))
        {
            Assert.True(await IndexWith(1.5m).IsBuiltAsync(db.Memos));
        }

        Assert.False(await IndexWith(2).IsBuiltAsync(db.Memos));
        Assert.Contains("no longer fits", await FaultOfAsync(() => db.LoadAsync(IndexWith(2))));
        Assert.Contains("no longer fits", await FaultOfAsync(() => IndexWith(2).UpdateAsync(db.Memos, [1])));
    }

    [SkippableFact]
    public async Task A_key_of_several_columns_is_a_tuple_and_a_refused_row_is_named()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("a", "b");
        var list = QueryList.For<MemoQuery,
        MemoTag>(tag => new { tag.MemoId, tag.Name }).Page(query => query.Page, _ => 9);
        var index = await engine.BuildAsync(db.Set<MemoTag>(), index => index.Add(list));
        async Task<IEnumerable<string>> LoadAsync() =>
            (await list.LoadAsync(db.Set<MemoTag>(), new(), new() { Store = index }, tag => tag.MemoId + tag.Name))
                .Items;

        db.AddRange(new MemoTag { MemoId = 1, Name = "b" }, new MemoTag { MemoId = 2, Name = new('x', 600) });
        db.Remove(new MemoTag { MemoId = 2, Name = "b" });
        await db.SaveChangesAsync();
        await index.UpdateAsync(db.Set<MemoTag>(), [(1, "b"), (2, "b")]);
        Assert.Equal(["1a", "1b"], await LoadAsync());
        await Assert.ThrowsAsync<ArgumentException>(() => index.UpdateAsync(db.Set<MemoTag>(), [1]));

        // The engine takes no id of more than 512 bytes.
        Assert.Contains("512", (await Assert.ThrowsAsync<QueryIndexException>(
            () => index.RebuildAsync(db.Set<MemoTag>()))).Message);
        Assert.Equal(["1a", "1b"], await LoadAsync());
    }

    [SkippableFact]
    public async Task Rows_that_the_index_has_not_been_told_are_gone_end_no_list_early()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.Numbered(3000);
        var list = MemoQuery.Bare.Cursor(query => query.After, _ => 3);
        var context = new QueryListContext { Store = await engine.BuildAsync(db.Memos, index => index.Add(list)) };

        await db.Memos.Where(memo => memo.Id > 1 && memo.Id < 20).ExecuteDeleteAsync();
        var results = await list.LoadAsync(db.Memos, new(), context, memo => memo.Id);
        Assert.Equal([1, 20, 21], results.Items);
        Assert.NotNull(results.NextPage);
        Assert.Contains("that the source lacks", Assert.Single(engine.Warnings));

        await db.Memos.ExecuteDeleteAsync();
        var fault = await Assert.ThrowsAsync<QueryIndexException>(
            () => list.LoadAsync(db.Memos, new(), context, memo => memo.Id));
        Assert.Contains("Call UpdateAsync", fault.Message);
    }

    [SkippableFact]
    public async Task The_recipe_loses_no_change_while_the_engine_is_down()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.Filled(new IndexedDb(MemoDb.NewFile()), "red lamp", "red chair");
        var index = await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));

        db.Add(new Memo { Title = "stool", Tags = [new() { Name = "blue" }] });
        db.Add(new MemoTag { MemoId = 1, Name = "blue" });
        db.Remove(await db.Memos.SingleAsync(memo => memo.Id == 2));
        await db.SaveChangesAsync();

        engine.Before = _ => throw new HttpRequestException();
        await Assert.ThrowsAsync<QueryIndexException>(() => db.SendChangesAsync(index));
        engine.Before = _ => Task.CompletedTask;
        await db.SendChangesAsync(index);

        var tags = (await db.LoadAsync(index)).ChoicesOf(query => query.Tags);
        Assert.Equal([new("blue", Count: 2), new QueryChoice("red", Count: 1)], tags);
        Assert.Empty(db.Changes);
    }

    [Fact]
    public async Task The_recipe_sees_owned_types_and_links_and_gives_a_new_row_its_key()
    {
        await using var db = MemoDb.Filled(new IndexedDb(MemoDb.NewFile()), "a", "b", "c", "d");
        var memos = await db.Memos.OrderBy(memo => memo.Id).ToListAsync();
        async Task<List<int>> SaveAsync()
        {
            await db.Changes.ExecuteDeleteAsync();
            await db.SaveChangesAsync();
            return await db.Changes.Select(change => change.MemoId).OrderBy(id => id).ToListAsync();
        }

        memos[0].Address = new() { Zip = 1 };
        memos[1].Folders.Add(new());
        db.Add(new Memo { Tags = [new() { Name = "new" }] });
        Assert.Equal([1, 2, 5], await SaveAsync());

        memos[0].Address!.Zip = 2;
        memos[1].Folders.Clear();
        Assert.Equal([1, 2], await SaveAsync());
    }

    private static bool IsBulk(HttpRequestMessage request) =>
        request.RequestUri!.Query.Contains("require_alias", StringComparison.Ordinal);

    private sealed class Reports : List<long>, IProgress<long>
    {
        public void Report(long value) => Add(value);
    }
}
