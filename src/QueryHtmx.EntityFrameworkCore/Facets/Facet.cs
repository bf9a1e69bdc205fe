using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>A key whose values are counted, or whose range is measured.</summary>
/// <param name="Path">The key's property.</param>
/// <param name="Column">A row's value, or its collection of values.</param>
/// <param name="Chosen">The key's values in a state.</param>
internal sealed record Facet(string Path, LambdaExpression Column, Func<object, List<object>> Chosen)
{
    /// <summary>The values to list even where no row has them, in their order.</summary>
    public IReadOnlyList<object>? Values { get; init; }

    /// <summary>How many of the most frequent values are listed, where not all are.</summary>
    public int? Top { get; init; }

    /// <summary>The type of its ends, where it is a range.</summary>
    public Type? RangeType { get; init; }

    public Type? ItemType => Trees.ItemTypeOf(Column.Body.Unconverted().Type);

    public Type ValueType => ItemType ?? Column.Body.Unconverted().Type;

    public bool CanShareQuery => RangeType is null && Top is null && ItemType is null;

    /// <summary>The values that are known without asking the database.</summary>
    public IEnumerable<object>? KnownValues => Values ?? (Nullable.GetUnderlyingType(ValueType) ?? ValueType) switch
    {
        { IsEnum: true } type => Enum.GetValues(type).Cast<object>(),
        var type when type == typeof(bool) => [true, false],
        _ => null,
    };

    public Expression ValueIn(Expression row) => Column.At(row).Unconverted();

    /// <summary>Values without results stay, so that the list does not jump under the pointer, and so do those that are chosen.</summary>
    public List<QueryChoice> Choices(object query, IEnumerable<object> listed, Dictionary<object, int> counts)
    {
        var chosen = Chosen(query).Select(value => Conditions.Exact(value, ValueType) ?? value);
        return [.. listed.Union(chosen).Where(value => value is not "").Select(value => new QueryChoice(value, Count: counts.GetValueOrDefault(value)))];
    }

    public static IEnumerable<object> InOrder(IEnumerable<object> values) => values.Order(Comparer<object>.Create((x, y) =>
        x is string text ? StringComparer.InvariantCulture.Compare(text, (string)y) : Comparer<object>.Default.Compare(x, y)));
}
