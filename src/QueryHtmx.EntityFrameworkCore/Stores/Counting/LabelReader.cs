using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace QueryHtmx;

/// <summary>
/// Reads the labels of a facet's values. Where the values are another entity's keys, that entity's table has the labels
/// without a pass over the rows.
/// </summary>
internal sealed class LabelReader(RowSource source, QueryRunner runner, IValueCounter counter)
{
    private readonly Dictionary<object, string> _labels = new(ValueComparer.Instance);

    public async Task<Dictionary<object, string>> ReadAsync(LabelQuestion question)
    {
        await ReadTableAsync(question, question.Seen);
        if (question.Seen.Concat(question.Unseen).Where(value => !_labels.ContainsKey(value)).ToList() is [_, ..] rest)
        {
            var pairs = await counter.CountPairsAsync([new(question.Column, []) { Only = rest }], question.Label);

            // Where rows give one value several labels, the most frequent wins.
            var inOrder = pairs.OrderByDescending(pair => pair.Count)
                .ThenBy(pair => pair.Second, ValueComparer.Instance);
            foreach (var pair in inOrder)
            {
                Add(pair.First, pair.Second);
            }
        }

        return _labels;
    }

    /// <summary>
    /// The same for a counter that has copies of the labels. Those may be old, or hidden from this visitor by a query
    /// filter, so they serve only where the labels have no table.
    /// </summary>
    public async Task<Dictionary<object, string>> ReadCurrentAsync(LabelQuestion question)
    {
        if (TableOf(question) is null)
        {
            return await ReadAsync(question);
        }

        var inUse = await counter.ListValuesAsync(new(question.Column, []) { Only = question.Unseen });
        await ReadTableAsync(question, [.. question.Seen, .. inUse]);
        return _labels;
    }

    private void Add(object? value, object? label)
    {
        if (value is not null && label is string { Length: > 0 } text)
        {
            _labels.TryAdd(value, text);
        }
    }

    private async Task ReadTableAsync(LabelQuestion question, List<object> values)
    {
        if (values is [_, ..] && TableOf(question) is var (table, id, name))
        {
            var rows = new ConditionWriter(table).RowsMeeting([new Condition.AnyOf(id, values, IsList: true)]);
            var found = await runner.CountsAsync(
                rows, row => [table[id].ValueOf(row), table[name].ValueOf(row)], table[id], table[name]);
            found.ForEach(cells => Add(cells[0], cells[1]));
        }
    }

    /// <summary>The same columns, read from the entity whose key the values are. Null if there is none.</summary>
    private (RowSource Table, Column Id, Column Label)? TableOf(LabelQuestion question)
    {
        var (value, label) = question.Column.IsCollection
            ? (question.Column.OfEachItem()!, question.Label.OfEachItem()!)
            : (question.Column, question.Label);
        var owner = value.Owner is { } items ? source[items].Origin : source.Row;
        if (!source.IsRelationalEntities || owner.Structure is not IEntityType entity)
        {
            return null;
        }

        var row = Expression.Parameter(value.RowType, "row");
        var (path, text) = (Trees.PathOf(value.Of(row)), label.Of(row));
        var isOwnKey = entity.FindPrimaryKey()?.Properties is [var key] && key.Name == path;
        if (value.Owner is not null && !entity.IsOwned() && isOwnKey)
        {
            return (source.TableOf(entity), ColumnOf(value.Of(row), row), ColumnOf(text, row));
        }

        var navigation = entity.GetNavigations().FirstOrDefault(navigation => LeadsToKey(navigation, path));
        return navigation is null ? null : BehindNavigation(navigation, text, row);
    }

    /// <summary>Null where the label reads more of the row than that navigation.</summary>
    private (RowSource Table, Column Id, Column Label)? BehindNavigation(
        INavigation navigation, Expression text, ParameterExpression row)
    {
        var target = Expression.Parameter(navigation.TargetEntityType.ClrType, "target");
        var uses = text.Nodes().OfType<MemberExpression>()
            .Where(member => member.Expression == row && member.Member.Name == navigation.Name);
        var label = uses.Aggregate(text, (tree, use) => tree.Replace(use, target));
        if (label.Nodes().Contains(row) || navigation.ForeignKey.PrincipalKey.Properties[0].PropertyInfo is not { } id)
        {
            return null;
        }

        var table = source.TableOf(navigation.TargetEntityType);
        return (table, ColumnOf(Expression.Property(target, id), target), ColumnOf(label, target));
    }

    private static Column ColumnOf(Expression value, ParameterExpression row) => new(Expression.Lambda(value, row));

    /// <summary>Whether a path is the navigation's foreign key, or the key at its other end.</summary>
    private static bool LeadsToKey(INavigation navigation, string? path) =>
        navigation is { IsOnDependent: true, ForeignKey: { IsOwnership: false, Properties: [var own] } link }
        && (path == own.Name || path == $"{navigation.Name}.{link.PrincipalKey.Properties[0].Name}");
}
