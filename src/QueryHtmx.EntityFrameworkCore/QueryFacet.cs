using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>The options of a facet that lists a column's values.</summary>
/// <typeparam name="TQuery">The model.</typeparam>
/// <typeparam name="TRow">The entity.</typeparam>
/// <typeparam name="TValue">The type of the key's value or items.</typeparam>
public sealed class QueryFacet<TQuery, TRow, TValue>
    where TQuery : class, IQueryModel<TQuery>
{
    internal QueryFacet(FacetOptions options) => Options = options;

    internal FacetOptions Options { get; }

    /// <summary>Shows each value by a name from its row, as in <c>issue => issue.Author.Login</c>.</summary>
    public QueryFacet<TQuery, TRow, TValue> Label(Expression<Func<TRow, string?>> label) =>
        new(Options.WithLabel(label));

    /// <summary>The same for a collection, as in <c>issue => issue.Tags.Select(tag => tag.Name)</c>.</summary>
    public QueryFacet<TQuery, TRow, TValue> Label(Expression<Func<TRow, IEnumerable<string?>>> labels) =>
        new(Options.WithLabel(labels));

    /// <summary>Lists these values first, in their order.</summary>
    public QueryFacet<TQuery, TRow, TValue> Values(params IEnumerable<TValue> values) =>
        new(Options with { Given = [.. values.OfType<object>()] });

    /// <summary>Lists only so many of the most frequent values, and those that are chosen.</summary>
    public QueryFacet<TQuery, TRow, TValue> Top(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        return new(Options with { Top = count });
    }

    /// <summary>Lists the most frequent value first.</summary>
    public QueryFacet<TQuery, TRow, TValue> ByCount() => new(Options with { Order = ChoiceOrder.ByCount });

    /// <summary>Lists the values by their labels, as the visitor's culture orders those.</summary>
    public QueryFacet<TQuery, TRow, TValue> ByLabel() => new(Options with { Order = ChoiceOrder.ByLabel });

    /// <summary>
    /// Adds a counted choice for the rows without a value. It sets this key, and has the key's display name.
    /// </summary>
    public QueryFacet<TQuery, TRow, TValue> None(Expression<Func<TQuery, bool>> key) =>
        new(Options with { NoneKey = QueryList<TQuery, TRow>.FieldOf(key) });

    /// <summary>Finds only rows whose collection holds all of the ticked values, in place of any.</summary>
    public QueryFacet<TQuery, TRow, TValue> All() => Options.Column.IsCollection
        ? new(Options with { NeedsAll = true })
        : throw new InvalidOperationException(
            $"'{Options.Column.Written}' is one value, so no row has all of several. "
            + "Remove All(), or name a collection.");

    /// <summary>Lets the visitor leave out the rows that have a value. This key holds those values.</summary>
    public QueryFacet<TQuery, TRow, TValue> Except(Expression<Func<TQuery, IEnumerable<TValue>?>> key) =>
        new(Options with { Except = new(QueryList<TQuery, TRow>.FieldOf(key), Options.Column) });
}
