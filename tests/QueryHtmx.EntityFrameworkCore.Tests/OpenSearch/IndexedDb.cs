using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

public sealed record MemoChange(long Id, int MemoId);

/// <summary>The recipe of docs/opensearch.md.</summary>
public sealed class IndexedDb(string file) : MemoDb(file)
{
    public DbSet<MemoChange> Changes => Set<MemoChange>();

    public override async Task<int> SaveChangesAsync(CancellationToken cancellationToken = default)
    {
        var changed = ChangeTracker.Entries().Where(entry => entry.State != EntityState.Unchanged)
            .Select(entry => entry.Entity).ToList();
        await using var own = Database.CurrentTransaction is null
            ? await Database.BeginTransactionAsync(cancellationToken)
            : null;
        var count = await base.SaveChangesAsync(cancellationToken);

        // A new row has its key only now. Name each entity that the list reads.
        var ids = changed.OfType<Memo>().Select(memo => memo.Id)
            .Union(changed.OfType<MemoTag>().Select(tag => tag.MemoId));
        Changes.AddRange(ids.Select(id => new MemoChange(0, id)));
        await base.SaveChangesAsync(cancellationToken);
        await (own?.CommitAsync(cancellationToken) ?? Task.CompletedTask);
        return count;
    }

    public async Task SendChangesAsync(QueryIndex<Memo> index)
    {
        while (await Changes.AsNoTracking().OrderBy(change => change.Id).Take(1000).ToListAsync() is [_, ..] some)
        {
            await index.UpdateAsync(Memos, some.Select(change => change.MemoId));
            var sent = some.ConvertAll(change => change.Id);
            await Changes.Where(change => sent.Contains(change.Id)).ExecuteDeleteAsync();
        }
    }
}
