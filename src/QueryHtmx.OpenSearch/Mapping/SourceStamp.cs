using System.Data.Common;
using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Query;

namespace QueryHtmx;

/// <summary>
/// Tells sources apart by the rows that they keep. The engine cannot see a <c>Where</c> or a query filter, so an index
/// answers only for the source that it was built from, or within a scope.
/// </summary>
internal static class SourceStamp
{
    private const string Unfiltered = "all";

    public static string Of(RowSource source)
    {
        var tree = WithoutOptions(source.Rows.Expression);
        if (IsWhole(tree, query: tree))
        {
            return Unfiltered;
        }

        if (!source.IsRelationalEntities)
        {
            return Digest.Of(tree.ToString());
        }

        var ones = new QueryTree(tree, source.Rows.ElementType).Select(_ => Expression.Constant(1));
        using var command = source.Rows.Provider.CreateQuery(ones.Tree).CreateDbCommand();
        var values =
            command.Parameters.Cast<DbParameter>().Select(each => CountKey.TextOf(each.Value) ?? $"{each.Value}");
        return Digest.Of([command.CommandText, .. values]);
    }

    private static bool IsWhole(Expression part, Expression query) => part switch
    {
        MethodCallExpression { Method.Name: "IgnoreQueryFilters" } call => IsWhole(call.Arguments[0], query),
        EntityQueryRootExpression root when root.GetType() == typeof(EntityQueryRootExpression) =>
            !QueryFilters.In(query, root.EntityType).Any(),
        _ => part is ConstantExpression,
    };

    /// <summary>Without the calls that change how rows are read, and not which.</summary>
    private static Expression WithoutOptions(Expression tree) => tree switch
    {
        MethodCallExpression
        {
            Method.Name: "AsNoTracking" or "AsNoTrackingWithIdentityResolution" or "AsTracking" or "AsSplitQuery"
                or "AsSingleQuery" or "Include" or "ThenInclude" or "IgnoreAutoIncludes" or "TagWith"
                or "TagWithCallSite" or "OrderBy" or "OrderByDescending" or "ThenBy" or "ThenByDescending",
        } option => WithoutOptions(option.Arguments[0]),
        MethodCallExpression { Method.Name: "Where" or "IgnoreQueryFilters" or "Select" or "OfType" } call =>
            call.Update(null, [WithoutOptions(call.Arguments[0]), .. call.Arguments.Skip(1)]),
        _ => tree,
    };
}
