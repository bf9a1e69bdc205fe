using System.Data.Common;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace QueryHtmx.Tests;

/// <summary>Notes each command, and answers it with no rows.</summary>
internal sealed class Unconnected : DbCommandInterceptor, IDbConnectionInterceptor
{
    public List<string> Commands { get; } = [];

    public ValueTask<InterceptionResult> ConnectionOpeningAsync(
        DbConnection connection,
        ConnectionEventData eventData,
        InterceptionResult result,
        CancellationToken cancellationToken) =>
        new(InterceptionResult.Suppress());

    public override ValueTask<InterceptionResult<DbDataReader>> ReaderExecutingAsync(
        DbCommand command,
        CommandEventData eventData,
        InterceptionResult<DbDataReader> result,
        CancellationToken cancellationToken = default)
    {
        Commands.Add(command.CommandText);
        var table = new System.Data.DataTable { Columns = { { "count", typeof(int) } } };
        if (command.CommandText.StartsWith("SELECT COUNT(*)", StringComparison.Ordinal))
        {
            table.Rows.Add(0);
        }

        return new(InterceptionResult<DbDataReader>.SuppressWithResult(table.CreateDataReader()));
    }
}
