using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

public class ScopeTests
{
    [SkippableFact]
    public async Task No_count_choice_total_or_correction_crosses_a_scope()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("red lamp", "secret lamb", "blue lamp");
        var index = await engine.BuildAsync(
            db.Memos, index => (index.Add(MemoQuery.List).Scope, index.ForgiveTypos) = (memo => memo.TenantId, true));
        var (own, context) =
            (db.Memos.Where(memo => memo.TenantId == 0), new QueryListContext { Store = index.Within(0) });

        var results = await MemoQuery.List.LoadTableAsync(own, new() { Search = "red" }, context);
        Assert.Equal([new("blue", Count: 0), new QueryChoice("red", Count: 1)], results.ChoicesOf(query => query.Tags));
        Assert.Equal(2, (await MemoQuery.List.LoadTableAsync(own, new() { Search = "lamb" }, context)).Total);
        Assert.Empty(await MemoQuery.List.FindChoicesAsync(own, new(), query => query.Tags, "sec", context));

        Assert.Equal(3, (await db.LoadAsync(index.Within(new[] { 0, 1 }))).Total);
        Assert.Equal(3, (await db.LoadAsync(index.AcrossScopes())).Total);
        Assert.Equal(0, (await db.LoadAsync(index.Within(Array.Empty<int>()))).Total);
        Assert.Contains("is Int32, and '0' is String", Assert.Throws<ArgumentException>(() => index.Within("0")).Message);
        Assert.Contains("index.Within(...)", (await Assert.ThrowsAsync<InvalidOperationException>(
            () => db.LoadAsync(index))).Message);
    }

    [SkippableFact]
    public async Task A_scope_holds_in_the_database_too_where_the_source_lacks_it()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("a", "b", "c");
        var index = await engine.BuildAsync(db.Memos, index =>
        {
            index.Add(MemoQuery.List).Scope = memo => memo.TenantId;
            index.FallBackToSql = true;
        });

        await db.Memos.Where(memo => memo.Id == 3).ExecuteUpdateAsync(set => set.SetProperty(memo => memo.TenantId, 1));
        Assert.Equal([1], (await db.LoadAsync(index.Within(0))).Items);
        Assert.Single(MemoQuery.List.Apply(db.Memos, new(), new() { Store = index.Within(0) }));

        engine.Before = _ => throw new HttpRequestException();
        Assert.Equal([2, 3], (await db.LoadAsync(index.Within(1))).Items);
    }

    [SkippableFact]
    public async Task Without_a_scope_an_index_answers_only_for_the_source_that_it_was_built_from()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.Filled(new TenantsDb(MemoDb.NewFile()), "a", "b", "c");
        var index = await engine.BuildAsync(db.Memos.IgnoreQueryFilters(), index => index.Add(MemoQuery.List));
        async Task<int?> TotalOfAsync(IQueryable<Memo> source) =>
            (await MemoQuery.List.LoadAsync(source, new(), new() { Store = index }, memo => memo.Id)).Total;
        async Task IsRefusedAsync(Func<Task> use) =>
            Assert.Contains("built from another source", (await Assert.ThrowsAsync<QueryIndexException>(use)).Message);

        Assert.Equal(3, await TotalOfAsync(db.Memos.AsNoTracking().Include(memo => memo.Tags).IgnoreQueryFilters()));
        await IsRefusedAsync(() => TotalOfAsync(db.Memos));
        await IsRefusedAsync(() => TotalOfAsync(db.Memos.IgnoreQueryFilters().Where(memo => memo.TenantId == 1)));
        await IsRefusedAsync(() => index.UpdateAsync(db.Memos, [2]));

        await index.RebuildAsync(db.Memos);
        Assert.Equal(2, await TotalOfAsync(db.Memos.AsNoTracking()));
        db.Tenant = 1;
        await IsRefusedAsync(() => TotalOfAsync(db.Memos));
    }

    [SkippableFact]
    public async Task A_scoped_index_is_built_without_the_tenant_s_filter_and_shows_no_name_that_it_hides()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.Filled(new TenantsDb(MemoDb.NewFile()), "a");
        db.Add(new Memo { Folders = [new() { Id = 1, Name = "own" }, new() { Id = 2, TenantId = 1, Name = "other" }] });
        await db.SaveChangesAsync();
        var list = MemoQuery.Bare.Facet(
            query => query.Folders,
            memo => memo.Folders.Select(folder => folder.Id),
            facet => facet.Label(memo => memo.Folders.Select(folder => folder.Name)));
        var index = engine.Open<Memo>(index => index.Add(list).Scope = memo => memo.TenantId);

        var fault = await Assert.ThrowsAsync<InvalidOperationException>(() => index.RebuildAsync(db.Memos));
        Assert.EndsWith("Pass source.IgnoreQueryFilters([\"tenant\"]).", fault.Message);
        await index.RebuildAsync(db.Memos.IgnoreQueryFilters(["tenant"]));

        async Task<IEnumerable<string?>> LabelsAsync(params int[] chosen) =>
            (await list.LoadAsync(db.Memos, new() { Folders = chosen }, new() { Store = index.Within(0) }, _ => 0))
                .ChoicesOf(query => query.Folders).Select(choice => choice.Label);
        Assert.Equal(["own"], await LabelsAsync());
        Assert.DoesNotContain("other", await LabelsAsync(2));
    }

    private sealed class TenantsDb(string file) : MemoDb(file)
    {
        public int Tenant { get; set; }

        protected override void OnModelCreating(ModelBuilder modelBuilder)
        {
            base.OnModelCreating(modelBuilder);
            modelBuilder.Entity<Memo>().HasQueryFilter("tenant", memo => memo.TenantId == Tenant);
            modelBuilder.Entity<Folder>().HasQueryFilter("tenant", folder => folder.TenantId == Tenant);
        }
    }
}
