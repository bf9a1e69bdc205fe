using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>
/// All that can be said of a facet that lists a column's values. Each option wraps the facet in one class.
/// </summary>
/// <param name="Key">The key.</param>
/// <param name="KeyType">The type of its value or items.</param>
/// <param name="Column">The column.</param>
internal sealed record FacetOptions(QueryField Key, Type KeyType, Column Column)
{
    public IReadOnlyList<object>? Given { get; init; }

    public int? Top { get; init; }

    public Column? Label { get; init; }

    public bool NeedsAll { get; init; }

    public QueryField? NoneKey { get; init; }

    public NoneOfFilter? Except { get; init; }

    public ChoiceOrder Order { get; init; }

    public bool IsList { get; init; }

    public FacetOptions WithLabel(LambdaExpression lambda)
    {
        var label = new Column(lambda);
        var (items, labelled) = (Column.OfEachItem()?.Owner, label.OfEachItem()?.Owner);
        var fits = Column.IsCollection ? items is not null && labelled?.IsSameAs(items) == true : !label.IsCollection;
        return fits ? this with { Label = label } : throw new ArgumentException(
            $"'{lambda}' cannot label '{Column.Written}'. Read both from the row, or end both in a Select on the same "
            + "collection, as in row.Tags.Select(tag => tag.Id) and row.Tags.Select(tag => tag.Name).",
            nameof(lambda));
    }

    public Facet Build()
    {
        var (path, anyOf) = (Key.Property.Name, new AnyOfFilter(Key.ValueIn, Column, IsList));
        ChoiceFacet values = Top is { } top
            ? new TopFacet(path, anyOf, KeyType, top, Label)
            : new ValueFacet(path, anyOf, KeyType, Given);

        Facet facet = NeedsAll ? new AllOfFacet(values, new(Key.ValueIn, Column)) : values;
        facet = NoneKey is null ? facet : new NoneFacet(facet, new(facet.Filter, NoneKey, Column));
        facet = Except is null ? facet : new ExceptFacet(facet, values, Except);
        facet = Label is null ? facet : new LabelledFacet(facet, values, Label);

        // Ids have no order that a visitor would know.
        var hasOnlyLabels = Label is not null && Given is null;
        var isByLabel = Order == ChoiceOrder.ByLabel || hasOnlyLabels;
        var isByCount = Order == ChoiceOrder.ByCount
            || (Order == ChoiceOrder.Usual && hasOnlyLabels && Top is not null);
        facet = isByLabel ? new LabelOrder(facet, Key) : facet;
        return isByCount ? new CountOrder(facet) : facet;
    }
}

internal enum ChoiceOrder
{
    Usual,
    ByCount,
    ByLabel,
}
