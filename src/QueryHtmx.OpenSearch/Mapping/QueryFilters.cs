using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace QueryHtmx;

/// <summary>The query filters of Entity Framework's model that hold in a source.</summary>
internal static class QueryFilters
{
    public static IEnumerable<IQueryFilter> In(Expression query, IEntityType entity)
    {
        var ignoring = query.Nodes().OfType<MethodCallExpression>()
            .Where(call => call.Method.Name == "IgnoreQueryFilters").ToList();
        bool IsIgnored(IQueryFilter filter) => ignoring.Exists(call => call.Arguments switch
        {
            [_, ConstantExpression { Value: IEnumerable<string> names }] => names.Contains(filter.Key),
            var arguments => arguments.Count == 1,
        });

        return entity.GetRootType().GetDeclaredQueryFilters().Where(filter => !IsIgnored(filter));
    }

    /// <summary>An index that is built through such a filter would have no rows for any other scope.</summary>
    public static void ThrowIfAnyReads(Column scope, IQueryable source)
    {
        static IEnumerable<string> MembersIn(LambdaExpression lambda) => lambda.Nodes().OfType<MemberExpression>()
            .Where(member => member.Expression?.Uncast() == lambda.Parameters[0]).Select(member => member.Member.Name);

        var filters = new RowSource(source).Row.Structure is IEntityType entity ? In(source.Expression, entity) : [];
        foreach (var filter in filters)
        {
            if (MembersIn(filter.Expression!).Intersect(MembersIn(scope.Written)).FirstOrDefault() is { } member)
            {
                var names = filter.Key is null ? "" : $"[\"{filter.Key}\"]";
                throw new InvalidOperationException(
                    $"A query filter on {member} holds in this source, so the index would lack the other scopes. "
                    + $"Pass source.IgnoreQueryFilters({names}).");
            }
        }
    }
}
