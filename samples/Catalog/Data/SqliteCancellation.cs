using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Diagnostics;
using SQLitePCL;

namespace Catalog.Data;

/// <summary>Stops a running query when its request is aborted. SQLite's provider only looks at the token before it starts.</summary>
public sealed class SqliteCancellation : DbCommandInterceptor
{
    private const int InstructionsBetweenChecks = 10_000;

    public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command, CommandEventData eventData, InterceptionResult<DbDataReader> result, CancellationToken cancellationToken = default)
    {
        raw.sqlite3_progress_handler(HandleOf(command), InstructionsBetweenChecks, _ => cancellationToken.IsCancellationRequested ? 1 : 0, null);
        return new(result);
    }

    public override InterceptionResult DataReaderDisposing(DbCommand command, DataReaderDisposingEventData eventData, InterceptionResult result)
    {
        StopWatching(command);
        return result;
    }

    public override Task CommandFailedAsync(DbCommand command, CommandErrorEventData eventData, CancellationToken cancellationToken = default)
    {
        StopWatching(command);
        cancellationToken.ThrowIfCancellationRequested();
        return Task.CompletedTask;
    }

    private static sqlite3? HandleOf(DbCommand command) => (command.Connection as SqliteConnection)?.Handle;

    // The connection goes back to a pool, and its next user has another token.
    private static void StopWatching(DbCommand command)
    {
        if (HandleOf(command) is { } handle)
        {
            raw.sqlite3_progress_handler(handle, 0, null, null);
        }
    }
}
