using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx;

/// <summary>Writes each kind of <see cref="Condition"/> as LINQ.</summary>
internal sealed class ConditionWriter(RowSource source)
{
    private const int MostJoinedItems = 4;

    private readonly Dictionary<Condition, LambdaExpression> _written = new(ReferenceEqualityComparer.Instance);
    private readonly TermWriter _terms = new(source);

    public QueryTree RowsMeeting(IEnumerable<Condition> conditions) =>
        Condition.Merged(Condition.Flattened(conditions)).Select(LambdaOf)
            .Where(lambda => lambda.Body != Logic.Always)
            .Aggregate(new QueryTree(source.Rows), (rows, lambda) => rows.Where(lambda));

    /// <summary>The same column, with only those items of its collection that meet some conditions.</summary>
    public Column Narrowed(Column column, IReadOnlyList<Condition.HasItem> among)
    {
        var row = Expression.Parameter(column.RowType, "row");
        var whole = column.Of(row);
        var narrowed = among.Aggregate(whole, (chain, only) => ItemColumns.WithCollection(
            chain, only.Items.Of(row), items => QueryTree.ItemsWhere(items, item => WriteAll(only.Where, item))));
        return narrowed == whole ? column : new(Expression.Lambda(narrowed, row)) { IsCounted = column.IsCounted };
    }

    public Expression Write(Condition condition, Expression row) => condition switch
    {
        Condition.AnyOf anyOf =>
            anyOf.MayBeIdle ? InOneShape(anyOf, row) : HasAnyOf(source[anyOf.Column], row, anyOf.Values, anyOf.IsList),
        Condition.AllOf allOf => HasAllOf(source[allOf.Column], row, allOf.Values),
        Condition.HasFlags flags => HasFlags(source[flags.Column], row, flags.Flags),
        Condition.Between range =>
            HasValue(source[range.Column], row, value => IsBetween(source[range.Column].Ordered(), value, range)),
        Condition.IsEmpty empty => Expression.Not(HasValue(source[empty.Column], row, Logic.IsFilled)),
        Condition.HasTerms search => _terms.Write(search, row),
        Condition.HasItem having => source.Dialect.TranslatableAsIs(
            QueryTree.HasAny(source[having.Items].Column.Of(row), item => WriteAll(having.Where, item))),
        Condition.Every every => WriteAll(every.Parts, row),
        Condition.Either either => Logic.Any(either.Parts.Select(part => Write(part, row))),
        Condition.Not not => Expression.Not(Write(not.Part, row)),
        Condition.Meets own => source.Dialect.TranslatableAsIs(own.Predicate.At(row)),
        _ => Logic.Never,
    };

    private LambdaExpression LambdaOf(Condition condition)
    {
        if (!_written.TryGetValue(condition, out var lambda))
        {
            _written[condition] = lambda = QueryTree.Lambda(source.Rows.ElementType, row => Write(condition, row));
        }

        return lambda;
    }

    private Expression WriteAll(IEnumerable<Condition> conditions, Expression row) =>
        Logic.All(conditions.Select(condition => Write(condition, row)));

    /// <summary>Whether the column's value passes a test, or any item of its collection does.</summary>
    private Expression HasValue(StoredColumn column, Expression row, Func<Expression, Expression> test) =>
        column.Column.IsCollection
            ? source.Dialect.TranslatableAsIs(
                QueryTree.HasAny(column.Column.Of(row), item => test(column.Comparable(item))))
            : test(column.ValueOf(row));

    /// <summary>
    /// A database turns each EXISTS into a join, and PostgreSQL takes ten seconds to choose the order of a hundred. So
    /// only the first few items are asked for that way. The rest are counted, in the rows that are left.
    /// </summary>
    private Expression HasAllOf(StoredColumn column, Expression row, IReadOnlyList<object> values) =>
        Logic.All(values.Select((value, index) =>
            HasAnyOf(column, row, [value], isList: false, avoidsJoin: index >= MostJoinedItems)));

    private Expression HasAnyOf(
        StoredColumn column, Expression row, IReadOnlyList<object> values, bool isList, bool avoidsJoin = false)
    {
        if (column.Column.Type == typeof(DateTimeOffset) && !column.CanBeOrdered)
        {
            DevelopmentLog.OnceFor(column.Column)?.ComparedAsText(column.Name);
        }

        var stored = column.ExactlyStored(values);
        Expression IsWanted(Expression value) => isList ? source.Dialect.IsIn(value, stored)
            : stored is [var only] ? source.Dialect.Compare(value, ExpressionType.Equal, only)
            : Logic.Never;

        if (!column.Column.IsCollection)
        {
            return IsWanted(column.ValueOf(row));
        }

        var items = column.Column.Of(row);
        var countsSpellings = column is { Column.IsCounted: true, IsCountedByReading: true }
            && column.Column.Type == typeof(string);
        Expression IsWantedItem(Expression item) =>
            IsWanted(countsSpellings ? source.Dialect.AsSpelled(item) : column.Comparable(item));

        return source.Dialect.TranslatableAsIs(
            avoidsJoin ? QueryTree.CountsAny(items, IsWantedItem) : QueryTree.HasAny(items, IsWantedItem));
    }

    /// <summary>
    /// One compiled query, whether or not values are chosen. Entity Framework sees that the marker is null only as it
    /// writes the SQL, and then leaves the condition out.
    /// </summary>
    private Expression InOneShape(Condition.AnyOf anyOf, Expression row)
    {
        var column = source[anyOf.Column];
        if (!source.IsRelationalEntities || column.Origin.Property is null || column.Whole.IsBehindFilter)
        {
            return anyOf.Values is [] ? Logic.Always : HasAnyOf(column, row, anyOf.Values, anyOf.IsList);
        }

        var marker = Expression.Call(
            typeof(EF),
            nameof(EF.Parameter),
            [typeof(string)],
            Trees.Parameter(anyOf.Values is [] ? null : "", typeof(string)));
        var values = anyOf.Values is [] && column.Column.Type == typeof(bool) ? [false] : anyOf.Values;
        return Logic.Any(Logic.IsNull(marker), HasAnyOf(column, row, values, isList: true));
    }

    private Expression HasFlags(StoredColumn column, Expression row, Enum flags)
    {
        var value = column.ValueOf(row);
        if (column.IsNamedEnum)
        {
            return source.Dialect.IsIn(
                value, column.ExactlyStored(EnumValues.Of(column).Where(each => each.HasFlag(flags))));
        }

        var wanted = Comparison.AsNumber(Trees.Parameter(Values.Exact(flags, column.Column.Type), value.Type));
        return Expression.Equal(Expression.And(Comparison.AsNumber(value), wanted), wanted);
    }

    private Expression IsBetween(StoredColumn column, Expression value, Condition.Between range)
    {
        if (column.IsNamedEnum)
        {
            return source.Dialect.IsIn(
                value, column.ExactlyStored(EnumValues.Of(column).Where(each => EnumValues.IsBetween(each, range))));
        }

        return range is { Lower: null, Upper: null } ? Logic.HasValue(value) : Logic.All(
            range.Lower is { } lower ? column.IsWithin(value, lower, isLower: true) : Logic.Always,
            range.Upper is { } upper ? column.IsWithin(value, upper, isLower: false) : Logic.Always);
    }
}
