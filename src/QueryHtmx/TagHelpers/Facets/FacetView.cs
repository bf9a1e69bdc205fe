using System.Globalization;

namespace QueryHtmx;

/// <summary>Results that have facets.</summary>
internal interface IFacetResults
{
    /// <summary>The state that they were loaded for.</summary>
    object State { get; }

    /// <summary>The values in it that only loading the list showed to be of no use.</summary>
    IReadOnlyList<(QueryField Key, string Text, string Reason)> Unused { get; }

    /// <summary>By its key's property, such as <c>Brands</c>.</summary>
    FacetView? FacetAt(string path);
}

internal enum FacetShape
{
    Values,
    Switch,
    Tree,

    /// <summary>Each choice is an attribute's name, and its children are the values.</summary>
    Attributes,
    Range,

    /// <summary>A range, with a choice for each bar.</summary>
    Histogram,
}

/// <summary>All that one facet has to show.</summary>
internal sealed record FacetView(IReadOnlyList<QueryChoice> Choices)
{
    /// <summary>A tree is shown down to this level, since browsers do not nest elements without end either.</summary>
    public const int MaxDepth = 200;

    public static StringComparer LabelComparer =>
        StringComparer.Create(CultureInfo.CurrentCulture, CompareOptions.NumericOrdering);

    public FacetShape Shape { get; init; }

    /// <summary>How many rows are found with no choice made, if that is known.</summary>
    public int? CountOfAny { get; init; }

    /// <summary>The switch for the rows without a value.</summary>
    public Companion? None { get; init; }

    /// <summary>The key that excludes values, with what is left without each.</summary>
    public Companion? Except { get; init; }

    /// <summary>How many of the most frequent values it lists, if it lists only those.</summary>
    public int? Top { get; init; }

    /// <summary>How many choices hold what the visitor looks for. Null where they look for nothing.</summary>
    public int? Matches { get; init; }

    /// <summary>Whether its labels are the library's own words, which an app may translate.</summary>
    public bool HasPhrases { get; init; }

    public bool IsByLabel { get; init; }

    /// <summary>A <see cref="QueryRange{T}"/> of the least and the greatest value.</summary>
    public object? Bounds { get; init; }

    /// <summary>The values of those bars that lie outside the chosen range.</summary>
    public HashSet<object> Outside { get; init; } = [];

    /// <summary>
    /// The list's model may be nested in the bound one, so that its paths are the ends of the page's.
    /// </summary>
    public static FacetView? Find(IQueryResults? results, string path)
    {
        var parts = path.Split('.');
        return parts.Select((_, start) => (results as IFacetResults)?.FacetAt(string.Join('.', parts[start..])))
            .FirstOrDefault(found => found is not null);
    }

    public static FacetView Of(IQueryResults results, FormField key) => Of(results, key.Field.Property.Name);

    public static FacetView Of(IQueryResults results, string path) =>
        Find(results, path) ?? throw new InvalidOperationException(
            $"query-results has no facet for '{path}'. Add .Facet(query => query.{path}, row => ...) "
            + "to the list's definition, or use WithChoices on results made by hand.");

    /// <summary>A node and all below it, in the order that they are read.</summary>
    public static IEnumerable<QueryChoice> SelfAndBelow(QueryChoice choice)
    {
        Stack<QueryChoice> open = new([choice]);
        while (open.TryPop(out var next))
        {
            yield return next;
            foreach (var child in next.Children.Reverse())
            {
                open.Push(child);
            }
        }
    }

    /// <summary>The choices in the app's words, which only the page knows, and in the order of those.</summary>
    public IEnumerable<QueryChoice> Shown(FormField key)
    {
        var translated =
            Choices.Select(choice => HasPhrases ? choice with { Label = key.Translate(choice.Label!) } : choice);
        return IsByLabel && Choices is [{ Value: Enum }, ..]
            ? translated.OrderBy(choice => choice.Label ?? key.LabelOf(key.Scalar.Write(choice.Value)), LabelComparer)
            : translated;
    }

    /// <summary>Another key that a facet sets.</summary>
    internal sealed record Companion(QueryField Key, FacetView Shown)
    {
        /// <summary>That key on the page, where it stands beside the facet's own.</summary>
        public FormField Beside(FormField own)
        {
            var frame = own.Binding.Frame;
            var field = frame.Schema.Fields
                .Where(field => PropertyPath.EndsIn(field, Key))
                .MaxBy(field => field.Property.Name.AsSpan().CommonPrefixLength(own.Field.Property.Name))!;
            return new(own.Binding, field, field, frame.KeyOf(field));
        }
    }
}
