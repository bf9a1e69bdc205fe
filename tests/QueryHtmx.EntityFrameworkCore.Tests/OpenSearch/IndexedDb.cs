using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

public sealed record MemoChange(long Id, int MemoId);

/// <summary>The recipe of docs/opensearch.md.</summary>
public sealed class IndexedDb(string file) : MemoDb(file)
{
    public DbSet<MemoChange> Changes => Set<MemoChange>();

    public override async Task<int> SaveChangesAsync(CancellationToken cancellationToken = default)
    {
        // A memo's own key, and each foreign key to it: of a child, an owned type, or a many-to-many link.
        var keys = ChangeTracker.Entries().Where(entry => entry.State != EntityState.Unchanged)
            .SelectMany(entry => entry.Properties)
            .Where(property => property.Metadata.GetPrincipals()
                .Any(principal => principal.IsPrimaryKey() && principal.DeclaringType.ClrType == typeof(Memo)))
            .ToList();
        var before = keys.Where(key => !key.IsTemporary).Select(key => key.OriginalValue).ToList();

        await using var own = Database.CurrentTransaction is null
            ? await Database.BeginTransactionAsync(cancellationToken)
            : null;
        var count = await base.SaveChangesAsync(cancellationToken);
        var ids = before.Union(keys.Select(key => key.CurrentValue)).OfType<int>();
        Changes.AddRange(ids.Select(id => new MemoChange(0, id)));
        await base.SaveChangesAsync(cancellationToken);
        await (own?.CommitAsync(cancellationToken) ?? Task.CompletedTask);
        return count;
    }

    public async Task SendChangesAsync(QueryIndex<Memo> index)
    {
        while (await Changes.AsNoTracking().OrderBy(change => change.Id).Take(1000).ToListAsync() is [_, ..] some)
        {
            // The same source as for RebuildAsync.
            await index.UpdateAsync(Memos, some.Select(change => change.MemoId));
            var sent = some.ConvertAll(change => change.Id);
            await Changes.Where(change => sent.Contains(change.Id)).ExecuteDeleteAsync();
        }
    }
}
