using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Metadata;

namespace QueryHtmx;

/// <summary>
/// Reads the labels of a facet's values. Where the values are another entity's keys, that entity's table has the labels
/// without a pass over the rows.
/// </summary>
internal sealed class LabelReader(RowSource source, QueryRunner runner, IValueCounter counter)
{
    public async Task<Dictionary<object, string>> ReadAsync(LabelQuestion question)
    {
        Dictionary<object, string> labels = new(ValueComparer.Instance);
        void Add(object? value, object? label)
        {
            if (value is not null && label is string { Length: > 0 } text)
            {
                labels.TryAdd(value, text);
            }
        }

        if (question.Seen is [_, ..] && TableOf(question) is var (table, id, name))
        {
            var rows = new ConditionWriter(table).RowsMeeting([new Condition.AnyOf(id, question.Seen, IsList: true)]);
            var found = await runner.CountsAsync(
                rows, row => [table[id].ValueOf(row), table[name].ValueOf(row)], table[id], table[name]);
            found.ForEach(cells => Add(cells[0], cells[1]));
        }

        if (question.Seen.Concat(question.Unseen).Where(value => !labels.ContainsKey(value)).ToList() is [_, ..] rest)
        {
            var pairs = await counter.CountPairsAsync([new(question.Column, []) { Only = rest }], question.Label);
            foreach (var pair in pairs.OrderByDescending(pair => pair.Count).ThenBy(pair => pair.Second, ValueComparer.Instance))
            {
                Add(pair.First, pair.Second);
            }
        }

        return labels;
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
        if (value.Owner is not null && !entity.IsOwned() && entity.FindPrimaryKey()?.Properties is [var key] && key.Name == path)
        {
            return (source.TableOf(entity), new(Expression.Lambda(value.Of(row), row)), new(Expression.Lambda(text, row)));
        }

        var navigation = entity.GetNavigations().FirstOrDefault(navigation => LeadsToKey(navigation, path));
        if (navigation?.ForeignKey.PrincipalKey.Properties[0].PropertyInfo is not { } id)
        {
            return null;
        }

        var target = Expression.Parameter(navigation.TargetEntityType.ClrType, "target");
        var uses = text.Nodes().Where(node => node is MemberExpression member && member.Expression == row && member.Member.Name == navigation.Name);
        var fromTarget = uses.Aggregate(text, (tree, use) => tree.Replace(use, target));
        return fromTarget.Nodes().Contains(row)
            ? null
            : (source.TableOf(navigation.TargetEntityType),
                new(Expression.Lambda(Expression.Property(target, id), target)),
                new(Expression.Lambda(fromTarget, target)));
    }

    /// <summary>Whether a path is the navigation's foreign key, or the key at its other end.</summary>
    private static bool LeadsToKey(INavigation navigation, string? path) =>
        navigation is { IsOnDependent: true, ForeignKey: { IsOwnership: false, Properties: [var own], PrincipalKey.Properties: [var other] } }
        && (path == own.Name || path == $"{navigation.Name}.{other.Name}");
}
