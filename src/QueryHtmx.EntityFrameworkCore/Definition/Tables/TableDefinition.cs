namespace QueryHtmx;

/// <summary>A list's columns, and the filter of the conditions that a visitor builds on them.</summary>
/// <param name="keys">The fields of the model's <see cref="QueryTable"/>, by the names of its properties.</param>
/// <param name="columns">The columns, in their order.</param>
internal sealed class TableDefinition(IReadOnlyDictionary<string, QueryField> keys, IReadOnlyList<TableColumn> columns)
    : Filter
{
    public IReadOnlyList<TableColumn> Columns => columns;

    public override IEnumerable<Condition> Samples =>
        columns.SelectMany(each => each.Kind.Samples.Append(new Condition.IsEmpty(each.Column)));

    public QueryField KeyOf(string property) => keys[property];

    /// <summary>Those keys that change what is shown of the rows, and not which rows match.</summary>
    public bool IsAboutLook(QueryField field) => keys.Values.Contains(field)
        && field != KeyOf(nameof(QueryTable.Where)) && field != KeyOf(nameof(QueryTable.Match));

    public TableState StateIn(ListRequest request) => new(this, request);

    public override Condition? ConditionFor(ListRequest request) => StateIn(request).Condition;
}
