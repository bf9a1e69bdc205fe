using System.Collections;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx;

/// <summary>
/// Counts the items of a collection that the database cannot join, such as a list in a JSON column, by reading them.
/// </summary>
internal sealed class ReadItems
{
    private static readonly ConditionalWeakTable<Column, ReadItems> Known = [];

    private readonly List<LambdaExpression> _members;
    private readonly Func<object?[], IEnumerable?> _itemsIn;

    /// <summary>
    /// The database gives the row's members that the column names, and the rest of the column is worked out here.
    /// </summary>
    private ReadItems(Column column)
    {
        var row = Expression.Parameter(column.Written.Parameters[0].Type, "row");
        var (items, cells) = (column.Of(row), Expression.Parameter(typeof(object[]), "cells"));
        var paths = items.Nodes().Where(node => RootOf(node) == row).ToList();
        var members = paths.Except(paths.OfType<MemberExpression>().Select(member => member.Expression!)).ToList();
        foreach (var (index, member) in members.Index())
        {
            items = items.Replace(member, Expression.ArrayIndex(cells, Expression.Constant(index)).CastTo(member.Type));
        }

        _members = members.ConvertAll(member => Expression.Lambda(member, row));
        _itemsIn = Expression.Lambda<Func<object?[], IEnumerable?>>(NullPropagation.Of(items), cells).Compile();
    }

    /// <summary>
    /// The SQL does not show the part of the column that is worked out here, so a cached count is named by this too.
    /// </summary>
    public string Id { get; } = $"{Guid.NewGuid()}";

    public static ReadItems Of(Column column) => Known.GetValue(column, _ => new(column));

    /// <summary>What <see cref="ItemsIn"/> needs of each row, and after that any further columns.</summary>
    public QueryTree CellsIn(QueryTree rows, RowSource source, params IEnumerable<Column> further)
    {
        var untracked = source.Row.Structure is null
            ? rows
            : rows with
            {
                Tree = Expression.Call(
                    typeof(EntityFrameworkQueryableExtensions), "AsNoTracking", [rows.Element], rows.Tree),
            };
        return untracked.SelectCells(row => _members.Select(member => source.Dialect.Translatable(member.At(row)))
            .Concat(further.Select(column => column.Of(row))));
    }

    /// <summary>Each item with the number of rows that hold it.</summary>
    public async Task<List<object?[]>> CountAsync(QueryTree rows, QueryRunner runner)
    {
        Dictionary<object, int> counts = new(ValueComparer.Instance);
        await runner.ForEachAsync<object?[]>(rows, cells =>
        {
            foreach (var item in ItemsIn(cells))
            {
                counts[item] = counts.GetValueOrDefault(item) + 1;
            }
        });

        return [.. counts.Select(count => new object?[] { count.Key, count.Value })];
    }

    /// <summary>The different items of one row.</summary>
    public IEnumerable<object> ItemsIn(object?[] cells) =>
        _itemsIn(cells)?.OfType<object>().Distinct(ValueComparer.Instance) ?? [];

    private static Expression? RootOf(Expression? tree) =>
        tree is MemberExpression member ? RootOf(member.Expression) : tree;
}
