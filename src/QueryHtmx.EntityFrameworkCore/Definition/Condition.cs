using System.Globalization;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>What a filter asks of each row in one state, as a plain value that any store can read.</summary>
internal abstract record Condition
{
    public static Condition Always { get; } = new Every([]);

    /// <summary>False where every row is certain to pass.</summary>
    public virtual bool Narrows => true;

    /// <summary>The same conditions, with the parts of each <see cref="Every"/> in its place.</summary>
    public static IEnumerable<Condition> Flattened(IEnumerable<Condition> conditions) =>
        conditions.SelectMany(condition => condition is Every every ? Flattened(every.Parts) : [condition]);

    /// <summary>The same conditions, with those on one shared item as one.</summary>
    public static IEnumerable<Condition> Merged(IEnumerable<Condition> conditions) =>
        conditions.GroupBy(SharedItemsOf).SelectMany(group => group.Key is { } items
            ? [new HasItem(items, [.. group.Cast<HasItem>().SelectMany(each => each.Where)]) { IsShared = true }]
            : group.AsEnumerable());

    /// <summary>This condition on rows that meet some others, on the same item as those if they share one.</summary>
    public Condition Beside(IEnumerable<Condition> others)
    {
        var partners = others.Where(other => SharedItemsOf(other) is { } items && items == SharedItemsOf(this));
        return Merged([this, .. partners]).Single();
    }

    private static Column? SharedItemsOf(Condition condition) =>
        condition is HasItem { IsShared: true } shared ? shared.Items : null;

    /// <summary>
    /// The column has one of the values, or its collection holds one. Without values, every row passes.
    /// </summary>
    /// <param name="Column">The column.</param>
    /// <param name="Values">In the key's own type.</param>
    /// <param name="IsList">Whether the key could hold several, so that one query should serve any number.</param>
    public sealed record AnyOf(Column Column, IReadOnlyList<object> Values, bool IsList) : Condition
    {
        /// <summary>
        /// Whether the plan also gives it while it has no values, so that one query can serve either way.
        /// </summary>
        public bool MayBeIdle { get; init; }

        public override bool Narrows => Values.Count > 0;

        public static AnyOf SampleOn(Column column) => new(column, [""], IsList: true);
    }

    /// <summary>The column's collection holds each of the values.</summary>
    public sealed record AllOf(Column Column, IReadOnlyList<object> Values) : Condition;

    public sealed record HasFlags(Column Column, Enum Flags) : Condition;

    /// <summary>The column has a value, or its collection an item, between those ends that are given.</summary>
    public sealed record Between(Column Column, End? Lower, End? Upper) : Condition;

    /// <summary>The column is null or empty text, or its collection holds nothing else.</summary>
    public sealed record IsEmpty(Column Column) : Condition;

    /// <summary>Each term stands in one of the columns.</summary>
    public sealed record HasTerms(IReadOnlyList<SearchColumn> Columns, IReadOnlyList<SearchTerm> Terms) : Condition
    {
        public TermPlace Position { get; init; }

        /// <summary>Whether it is the list's search, which an engine may answer by the starts of words.</summary>
        public bool IsSearch { get; init; }
    }

    /// <summary>One item of a collection meets some conditions, whose columns are those of the item.</summary>
    public sealed record HasItem(Column Items, IReadOnlyList<Condition> Where) : Condition
    {
        /// <summary>Whether it must be the same item for all such conditions on this collection.</summary>
        public bool IsShared { get; init; }
    }

    /// <summary>Without parts, every row passes.</summary>
    public sealed record Every(IReadOnlyList<Condition> Parts) : Condition;

    public sealed record Either(IReadOnlyList<Condition> Parts) : Condition;

    public sealed record Not(Condition Part) : Condition;

    /// <summary>A lambda of the developer's own, from a row to true or false.</summary>
    public sealed record Meets(LambdaExpression Predicate) : Condition;

    /// <summary>No row passes.</summary>
    public record Never : Condition;

    /// <summary>No row passes, and the visitor is told why.</summary>
    /// <param name="Reason">What is wrong with the value.</param>
    /// <param name="Field">The key that holds it, if the filter knows.</param>
    public sealed record Refused(string Reason, QueryField? Field = null) : Never;

    /// <summary>One end of a range.</summary>
    public sealed record End(object Value, bool IsInside = true)
    {
        /// <summary>Where a column cannot hold it, whether that is because it is too small.</summary>
        public bool IsLow => Value switch
        {
            DateTime moment => moment < DateTime.UnixEpoch,
            DateTimeOffset moment => moment < DateTimeOffset.UnixEpoch,
            DateOnly day => day.Year < DateTime.UnixEpoch.Year,
            TimeSpan span => span < TimeSpan.Zero,
            _ => Value is IConvertible number && number.ToDouble(CultureInfo.InvariantCulture) < 0,
        };

        /// <summary>
        /// The same end in a column's type, as "below 2.5" is "up to 2" for whole numbers. Null where it is beyond all
        /// that the type holds.
        /// </summary>
        public End? In(Type type, bool isLower)
        {
            var value = Value is DateTimeOffset moment ? moment.ToUniversalTime() : Value;
            return Values.Nearest(value, type, isUp: isLower) is { } nearest
                ? new(nearest, IsInside || Values.Exact(value, type) is null)
                : null;
        }
    }
}
