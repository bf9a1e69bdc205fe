using System.Linq.Expressions;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>The columns of a table, in their order.</summary>
/// <typeparam name="TRow">The rows' type.</typeparam>
public sealed class QueryColumns<TRow>
{
    internal QueryColumns(IReadOnlyList<TableColumn> columns) => Columns = columns;

    internal IReadOnlyList<TableColumn> Columns { get; }

    /// <summary>A column that is named after its property. <c>Customer.Name</c> is named <c>customer</c>.</summary>
    /// <param name="value">A property of the row, or of what the row refers to.</param>
    /// <param name="label">Its header. By default that comes from <c>[Display]</c>, or from its name.</param>
    /// <param name="format">
    /// As <c>N2</c> or <c>{0:N2} kg</c>. By default it comes from <c>[DisplayFormat]</c> or <c>[DataType]</c>.
    /// </param>
    /// <param name="total">What is worked out from it, over all matching rows and for each group.</param>
    /// <param name="hidden">Whether it is hidden until the visitor shows it.</param>
    /// <param name="formerNames">Its earlier names, which bookmarks may hold.</param>
    public QueryColumns<TRow> Add<TValue>(
        Expression<Func<TRow, TValue>> value, string? label = null, string? format = null,
        QueryTotal total = QueryTotal.None, bool hidden = false, string[]? formerNames = null) =>
        With(new(name: null, value, label, format, total, hidden) { FormerNames = [.. formerNames ?? []] });

    /// <summary>A column with a name of its own, as a computed one needs.</summary>
    /// <param name="name">Its name in the URL.</param>
    /// <param name="value">Anything that the database can work out from a row.</param>
    /// <param name="label">Its header.</param>
    /// <param name="format">As <c>N2</c> or <c>{0:N2} kg</c>.</param>
    /// <param name="total">What is worked out from it, over all matching rows and for each group.</param>
    /// <param name="hidden">Whether it is hidden until the visitor shows it.</param>
    /// <param name="formerNames">Its earlier names, which bookmarks may hold.</param>
    public QueryColumns<TRow> Add<TValue>(
        string name, Expression<Func<TRow, TValue>> value, string? label = null, string? format = null,
        QueryTotal total = QueryTotal.None, bool hidden = false, string[]? formerNames = null) =>
        With(new(name, value, label, format, total, hidden) { FormerNames = [.. formerNames ?? []] });

    private QueryColumns<TRow> With(TableColumn column)
    {
        var taken = Columns.SelectMany(other => other.FormerNames.Prepend(other.Name))
            .Select(WordSpelling.Fold).ToList();
        foreach (var name in column.FormerNames.Prepend(column.Name))
        {
            var fault = !Regex.IsMatch(name, @"\A\p{L}[\w-]*\z") ? "must be a letter, and then letters, digits, - or _"
                : taken.Contains(WordSpelling.Fold(name)) ? "is taken by another column"
                : null;
            if (fault is not null)
            {
                throw new ArgumentException(
                    $"The column name '{name}' {fault}. Write Add(\"otherName\", {column.Column.Written}).");
            }
        }

        return new([.. Columns, column]);
    }
}
