using System.Linq.Expressions;
using Microsoft.AspNetCore.Html;

namespace QueryHtmx;

/// <summary>One page of a list, with its facets. Give it to a pager or a load-more link as <c>query-results</c>.</summary>
/// <typeparam name="TQuery">The model.</typeparam>
/// <typeparam name="TItem">What was read of each row.</typeparam>
public sealed class QueryResults<TQuery, TItem> : IQueryResults, IFacetResults, ITableResults
    where TQuery : class, IQueryModel
{
    private readonly Dictionary<string, FacetView> _facets;

    /// <summary>
    /// Results made by hand, as from Dapper. Give a pager its <see cref="PageCount"/>, or else the neighbouring pages.
    /// </summary>
    /// <param name="query">The state that is shown.</param>
    /// <param name="items">The rows of this page.</param>
    public QueryResults(TQuery query, IReadOnlyList<TItem> items)
        : this(query, items, [])
    {
    }

    internal QueryResults(TQuery query, IReadOnlyList<TItem> items, Dictionary<string, FacetView> facets) =>
        (Query, Items, _facets) = (query, items, facets);

    /// <summary>The state that is shown: a page past the end has become the last. Assign it to the page's property.</summary>
    public TQuery Query { get; }

    /// <summary>The rows of this page.</summary>
    public IReadOnlyList<TItem> Items { get; }

    /// <summary>How many rows match, unless they were not counted.</summary>
    public int? Total { get; init; }

    /// <inheritdoc/>
    public int? PageCount { get; init; }

    /// <summary>The state of the page before this one, if there is one.</summary>
    public TQuery? PreviousPage { get; init; }

    /// <summary>The state of the page after this one, if there is one.</summary>
    public TQuery? NextPage { get; init; }

    /// <summary>
    /// Values that could not be used, such as a damaged cursor. None is left where the list is registered as a
    /// validator.
    /// </summary>
    public IReadOnlyList<QueryIssue> Issues { get; init; } = [];

    IQueryModel? IQueryResults.PreviousPage => PreviousPage;

    IQueryModel? IQueryResults.NextPage => NextPage;

    object IFacetResults.State => Query;

    IReadOnlyList<(QueryField Key, string Text, string Reason)> IFacetResults.Unused => Unused;

    TableView? ITableResults.Table => Table;

    string? ITableResults.FilterStamp => Stamp?.Value;

    internal Lazy<Highlighter>? Highlighter { get; init; }

    internal IReadOnlyList<(QueryField Key, string Text, string Reason)> Unused { get; init; } = [];

    internal TableView? Table { get; init; }

    internal Lazy<string>? Stamp { get; init; }

    /// <summary>A facet's values with their counts, for markup of your own.</summary>
    public IReadOnlyList<QueryChoice> ChoicesOf<TValue>(Expression<Func<TQuery, TValue>> key) =>
        FacetOf(key, facet => facet.Shape != FacetShape.Range).Choices;

    /// <summary>The least and the greatest value among the rows that match all else.</summary>
    public QueryRange<TValue> BoundsOf<TValue>(Expression<Func<TQuery, QueryRange<TValue>>> key)
        where TValue : struct, IComparable<TValue> =>
        (QueryRange<TValue>)FacetOf(key, facet => facet.Bounds is QueryRange<TValue>).Bounds!;

    /// <summary>
    /// A table column's total over all matching rows, or null while it is hidden or has no values. A sum or an average
    /// is a <see cref="decimal"/>, or a <see cref="double"/> for floating-point numbers.
    /// </summary>
    public object? TotalOf(string column) => TableView.Of(this).TotalOf(column, Table!.Totals);

    /// <summary>
    /// Some text of a row, with what the search has found in it between <c>mark</c> tags. The rest stays text.
    /// </summary>
    public IHtmlContent Mark(string? text)
    {
        var html = new HtmlContentBuilder();
        foreach (var (piece, isMatch) in Highlighter?.Value.PiecesOf(text ?? "") ?? [(text ?? "", false)])
        {
            html.AppendHtml(isMatch ? "<mark>" : "").Append(piece).AppendHtml(isMatch ? "</mark>" : "");
        }

        return html;
    }

    /// <summary>The same results, with choices that were counted by hand.</summary>
    public QueryResults<TQuery, TItem> WithChoices<TValue>(
        Expression<Func<TQuery, TValue>> key, IEnumerable<QueryChoice> choices) =>
        With(key, new([.. choices]));

    /// <summary>The same results, with a range that was measured by hand.</summary>
    public QueryResults<TQuery, TItem> WithBounds<TValue>(
        Expression<Func<TQuery, QueryRange<TValue>>> key, QueryRange<TValue> bounds)
        where TValue : struct, IComparable<TValue> =>
        With(key, new([]) { Shape = FacetShape.Range, Bounds = bounds });

    FacetView? IFacetResults.FacetAt(string path) => _facets.GetValueOrDefault(path);

    private QueryResults<TQuery, TItem> With(LambdaExpression key, FacetView facet)
    {
        var path = Trees.PathOf(key.Body)
            ?? throw new ArgumentException(
                $"'{key}' is not a property. Write it as query => query.Brands.", nameof(key));
        return new(Query, Items, new(_facets) { [path] = facet })
        {
            Total = Total,
            PageCount = PageCount,
            PreviousPage = PreviousPage,
            NextPage = NextPage,
            Issues = Issues,
            Unused = Unused,
            Highlighter = Highlighter,
            Table = Table,
            Stamp = Stamp,
        };
    }

    private FacetView FacetOf(LambdaExpression key, Func<FacetView, bool> fits) =>
        _facets.GetValueOrDefault(Trees.PathOf(key.Body) ?? "") is { } found && fits(found)
            ? found
            : throw new ArgumentException(
                $"'{key}' is no such facet of this list. Add .Facet({key}, row => ...) to its definition, "
                + "or use WithChoices on results made by hand.",
                nameof(key));
}
