namespace QueryHtmx;

/// <summary>A facet that lists values with their counts.</summary>
/// <param name="path">The key's property.</param>
/// <param name="filter">What the key does to the rows.</param>
/// <param name="keyType">The type of the key's value or items.</param>
internal abstract class ChoiceFacet(string path, AnyOfFilter filter, Type keyType) : Facet(path, filter)
{
    public Column Column => filter.Column;

    /// <summary>The key's values, in the column's type where that can hold them.</summary>
    public List<object> ChosenIn(ListRequest request) => InColumnType(filter.ChosenIn(request));

    protected static Dictionary<object, int> CountsIn(IEnumerable<Tally> tallies) =>
        tallies.Where(tally => tally.Value is not null)
            .AggregateBy(tally => tally.Value!, 0, (sum, tally) => sum + tally.Count, ValueComparer.Instance)
            .ToDictionary(ValueComparer.Instance);

    protected static List<object> Without(IEnumerable<object> values, IEnumerable<object> others) =>
        [.. values.Except(others, ValueComparer.Instance)];

    protected IValueCounter CounterIn(FacetRequest request) => request.Counter.ValuesOf(Column);

    public List<object> InColumnType(IEnumerable<object> values) =>
        [.. values.Select(value => Values.Exact(value, Column.Type) ?? value).Distinct(ValueComparer.Instance)];

    /// <summary>
    /// Those of some values that are only another spelling of a chosen one, as Acme is of ACME in some databases.
    /// </summary>
    protected async Task<List<object>> TwinsAsync(FacetRequest request, List<object> values, List<object> chosen)
    {
        var counts = await CounterIn(request).CountEachAsync(request.QuestionOn(Column) with { Only = chosen }, values);
        return [.. values.Where((_, index) => counts[index] > 0)];
    }

    protected List<QueryChoice> ChoicesFrom(IEnumerable<object> listed, Dictionary<object, int> counts) =>
    [
        .. listed.Distinct(ValueComparer.Instance).Where(value => value is not "")
            .Select(value => new QueryChoice(AsKeyValue(value), Count: counts.GetValueOrDefault(value))),
    ];

    /// <summary>An enum and its number are written differently.</summary>
    public object AsKeyValue(object value) =>
        keyType.IsEnum || Column.Type.IsEnum ? Values.Exact(value, keyType) ?? value : value;
}
