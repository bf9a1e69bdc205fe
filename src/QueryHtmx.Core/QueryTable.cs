using System.ComponentModel.DataAnnotations;

namespace QueryHtmx;

/// <summary>
/// The keys of a table, which name its columns. Put it into a model as <c>[Query("")] QueryTable Table</c>.
/// </summary>
public sealed record QueryTable
{
    /// <summary>The order, as in <c>sort=-total,customer</c>. A minus means descending.</summary>
    [Query(List = QueryListStyle.Comma)]
    public IReadOnlyList<string> Sort { get; init; } = [];

    /// <summary>Columns that are hidden, although they are shown by default.</summary>
    [Query(List = QueryListStyle.Comma, ResetOthers = false)]
    public IReadOnlyList<string> Hide { get; init; } = [];

    /// <summary>Columns that are shown, although they are hidden by default.</summary>
    [Query(List = QueryListStyle.Comma, ResetOthers = false)]
    public IReadOnlyList<string> Show { get; init; } = [];

    /// <summary>Conditions, each of a column, an operator and a value, as in <c>total:gte:100</c>.</summary>
    [Display(Name = "Filter")]
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>Whether a row must meet all conditions, or any.</summary>
    [Display(Name = "Match")]
    public QueryMatch Match { get; init; }

    /// <summary>The column that rows are grouped by, if any.</summary>
    [Display(Name = "Group by")]
    public string Group { get; init; } = "";
}

/// <summary>How many of a table's conditions a row must meet.</summary>
public enum QueryMatch
{
    /// <summary>All of them.</summary>
    [Display(Name = "All conditions")]
    All,

    /// <summary>At least one.</summary>
    [Display(Name = "Any condition")]
    Any,
}
