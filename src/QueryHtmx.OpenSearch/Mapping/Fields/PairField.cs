using System.Globalization;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// Two values of one row or item as one keyword, such as an attribute's name and value. Nested documents would be
/// several times slower to count.
/// </summary>
internal sealed class PairField(Column first, Column second) : Field("pair", Both(first, second))
{
    private readonly ValueCode _first = ValueCode.Of(first);
    private readonly ValueCode _second = ValueCode.Of(second);

    public override object Mapping => new { type = "keyword" };

    /// <summary>The attribute that a condition asks for. Null if it asks anything else of an item.</summary>
    public static (PairField Field, object Name, IReadOnlyList<object> Values)? AskedBy(Condition.HasItem item)
    {
        Column InEachItem(Condition.AnyOf part) => item.Items.Select(part.Column.Written);
        return item.Where is [Condition.AnyOf { Values: [var name] } names, Condition.AnyOf values]
            ? (new(InEachItem(names), InEachItem(values)), name, values.Values)
            : null;
    }

    public override IEnumerable<object> StoredFor(object value) =>
        value is object?[] and [{ } one, { } other] ? [TermOf(one, other)] : [];

    public string TermOf(object one, object other)
    {
        var start = _first.WriteTerm(one);
        return $"{start.Length}:{start}{_second.WriteTerm(other)}";
    }

    public PairTally Read(string term, int count)
    {
        var parts = term.Split(':', 2);
        var length = int.Parse(parts[0], CultureInfo.InvariantCulture);
        return new(_first.ReadTerm(parts[1][..length]), _second.ReadTerm(parts[1][length..]), count);
    }

    private static Column Both(Column first, Column second)
    {
        static LambdaExpression CellsOf(params Column[] columns) =>
            QueryTree.Lambda(columns[0].RowType, row => Level.CellsOf(columns, row));

        return first.OfEachItem() is { Owner: { } items } ofItem
            ? items.Select(CellsOf(ofItem, second.OfEachItem()!))
            : new(CellsOf(first, second), isOneValue: true);
    }
}
