using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

/// <summary>The examples of docs/opensearch.md.</summary>
public class ManualTests
{
    [SkippableFact]
    public async Task A_list_moves_to_an_index()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("red lamp", "blue lamp", "red chair");
        var (services, url, query) = (new ServiceCollection(), engine.Address, new MemoQuery { Search = "lamp" });
        services.AddQueryIndex<Memo>("memos", url, index => index.Add(MemoQuery.List));
        var index = services.BuildServiceProvider().GetRequiredService<QueryIndex<Memo>>();

        if (!await index.IsBuiltAsync(db.Memos))
        {
            await index.RebuildAsync(db.Memos);
        }

        var memo = new Memo { Title = "lamp oil" };
        db.Add(memo);
        await db.SaveChangesAsync();
        await index.UpdateAsync(db.Memos, [memo.Id]);

        var context = new QueryListContext { Store = index };
        var results = await MemoQuery.List.LoadAsync(db.Memos, query, context, memo => memo.Title);
        Assert.Equal(["lamp oil", "blue lamp", "red lamp"], results.Items);
        await engine.SendAsync(HttpMethod.Delete, "memos.*");
    }

    [SkippableFact]
    public async Task A_tenant_loads_from_its_scope()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("red lamp", "blue lamp", "red chair");
        var index = await engine.BuildAsync(db.Memos, index =>
        {
            index.Add(MemoQuery.List);
            index.Scope = memo => memo.TenantId;
        });

        var (tenantId, query) = (1, new MemoQuery());
        var source = db.Memos.Where(memo => memo.TenantId == tenantId);
        var context = new QueryListContext { Store = index.Within(tenantId) };
        Assert.Equal(1, (await MemoQuery.List.LoadAsync(source, query, context, memo => memo.Id)).Total);
    }
}
