using System.Data.Common;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;

namespace QueryHtmx;

/// <summary>Finds a query's connection, which Entity Framework gives only through a command.</summary>
internal static class Connections
{
    /// <summary>Null where Entity Framework does not write SQL for these rows.</summary>
    public static DbConnection? Of(IQueryable rows)
    {
        if (rows.Provider is not IAsyncQueryProvider)
        {
            return null;
        }

        try
        {
            using var command = rows.Provider.CreateQuery(
                new QueryTree(rows).Select(_ => Expression.Constant(1)).Tree).CreateDbCommand();
            return command.Connection;
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }
}
