using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Catalog.Data;

/// <summary>Lets connections share the file's pages in memory. SQLite's own cache is 2 MB a connection, less than one index.</summary>
public sealed class SqliteMemoryMap : DbConnectionInterceptor
{
    public override async Task ConnectionOpenedAsync(DbConnection connection, ConnectionEndEventData eventData, CancellationToken cancellationToken = default)
    {
        await using var command = connection.CreateCommand();
        command.CommandText = "PRAGMA mmap_size = 268435456";
        await command.ExecuteNonQueryAsync(cancellationToken);
    }
}
