using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Rows that have, for each entry of a dictionary, an attribute of that name with one of its values.</summary>
internal sealed class AttributeFilter : Filter
{
    /// <summary>Each attribute lengthens the query that counts the others.</summary>
    private const int MaxNames = 20;

    private readonly QueryField _key;
    private readonly Column _items;
    private readonly Column _name;
    private readonly Column _value;

    public AttributeFilter(QueryField key, Column items, LambdaExpression name, LambdaExpression value)
    {
        (_key, _items) = (key, items);
        (_name, _value) = (new(name) { Owner = items }, new(value) { Owner = items });
        (NameColumn, ValueColumn) = (items.Select(name), items.Select(value));
    }

    /// <summary>The names of each row's attributes.</summary>
    public Column NameColumn { get; }

    public Column ValueColumn { get; }

    public List<(string Name, List<object> Values)> ChosenIn(ListRequest request)
    {
        var entries = (IReadOnlyDictionary<string, IReadOnlyList<string>>?)_key.ValueIn(request.Query);
        return
        [
            .. from entry in entries?.AsEnumerable() ?? []
               let values = Values.In(entry.Value)
               where values.Count > 0
               select (entry.Key, values),
        ];
    }

    public override IEnumerable<Condition> Samples => [Having("", [""])];

    public override Condition? ConditionFor(ListRequest request) => ChosenIn(request) switch
    {
        [] => null,
        { Count: > MaxNames } => new Condition.Refused("It has too many attributes. Choose at most 20.", _key),
        var chosen => new Condition.Every(chosen.ConvertAll(entry => Having(entry.Name, entry.Values))),
    };

    public Condition Having(string name, List<object> values) => new Condition.HasItem(
        _items, [new Condition.AnyOf(_name, [name], IsList: false), new Condition.AnyOf(_value, values, IsList: true)]);
}
