using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx;

/// <summary>
/// When a list's query cannot be translated, tries its parts one by one, to say which is at fault and what to do.
/// </summary>
/// <param name="source">The rows.</param>
/// <param name="conditions">Writes conditions on them.</param>
/// <param name="tried">The conditions that have been counted, besides those that hold.</param>
internal sealed class Diagnosis(RowSource source, ConditionWriter conditions, IEnumerable<Condition> tried)
{
    public static bool MayBeUntranslatable(Exception fault) =>
        fault is (InvalidOperationException and not ObjectDisposedException) or NotSupportedException
            or InvalidCastException;

    /// <summary>
    /// For a query that runs later, out of our hands. One that has only mapped columns needs no trial.
    /// </summary>
    public void Check(IQueryable query, IReadOnlyList<Condition> where)
    {
        var isPlain = source.Columns.All(column => column.Whole.Property is not null && column.Converter is null)
            && !where.OfType<Condition.Meets>().Any();
        if (source.IsRelationalEntities && !isPlain && FaultIn(new(query)) is { } fault)
        {
            ThrowIfExplained(fault, where);
        }
    }

    public void ThrowIfExplained(Exception fault, IReadOnlyList<Condition> where)
    {
        var rows = new QueryTree(source.Rows);
        if (!source.IsRelationalEntities || FaultIn(rows) is not null)
        {
            return;
        }

        var ofRows = source.Columns.Where(column => column.Column.Owner is null).ToList();
        var parts = Condition.Flattened(where.Concat(tried));
        var mend = ofRows.Where(column => FaultIn(Using(column, rows)) is not null).Select(MendFor)
            .Concat(parts.Where(condition => FaultIn(conditions.RowsMeeting([condition])) is not null).Select(MendFor))
            .FirstOrDefault();
        if (mend is not null)
        {
            throw new InvalidOperationException($"{mend} The inner exception has Entity Framework's reason.", fault);
        }
    }

    private static QueryTree Using(StoredColumn column, QueryTree rows) => column switch
    {
        { Column.IsCollection: true, Origin.Structure: not null } =>
            rows.Where(row => QueryTree.Aggregate(nameof(Enumerable.Any), column.Column.Of(row))),
        { Column.IsCollection: true } => rows.Where(row => QueryTree.HasAny(column.Column.Of(row), Compares)),
        { CanBeOrdered: true } => rows.OrderBy([(column.ValueOf, false)], comparer: null),
        _ => rows.Where(row => Compares(column.ValueOf(row))),
    };

    private static Expression Compares(Expression value) => Comparison.Of(value, ExpressionType.Equal, value);

    private static string MendFor(StoredColumn column) => column switch
    {
        { Column.IsCollection: true, Whole: { Property: not null, Item: null } } =>
            $"The database cannot look inside {column.Whole.Property!.Name}, a collection with a value converter. "
            + "Remove its HasConversion, "
            + "so that Entity Framework stores it as an array or as JSON, or give the items a table of their own.",
        { Column.IsCollection: true } =>
            $"The database cannot work out the collection '{column.Column.Written}'. "
            + "Write it as a navigation or a list that is mapped, with Where and Select.",
        { Whole.Item: not null } =>
            $"'{column.Column.Written}' is a collection, which has no order. Name its Count, "
            + "or the Min or Max of its items.",
        { Whole.Structure: not null } => $"'{column.Column.Written}' is no single value. Name one of its properties.",
        _ => $"The database cannot work out '{column.Column.Written}'. Write it with mapped properties only, "
        + "and name a converted one whole: "
            + "row => row.Sku, and not row => row.Sku.Value. For anything else, store the value in a column.",
    };

    private static string MendFor(Condition condition) => condition switch
    {
        Condition.Meets own =>
            $"The database cannot work out the condition '{own.Predicate}'. "
            + "Write it with mapped properties and functions that it has.",
        Condition.Not not => MendFor(not.Part),
        Condition.HasItem having =>
            $"The database cannot work out a condition on the items of '{having.Items.Written}'. "
            + "Write it with their mapped properties.",
        Condition.HasTerms search =>
            "The database cannot search in "
                + $"'{string.Join("', '", search.Columns.Select(each => each.Column.Written))}'. "
                + "Store the text with QuerySearch.FoldV2 in a column of its own, and use SearchFolded.",
        _ => "The database cannot apply one of this list's filters to the type of its column. Store that as a number, "
        + "a text or a date.",
    };

    private Exception? FaultIn(QueryTree query)
    {
        try
        {
            _ = source.Rows.Provider.CreateQuery(query.Select(_ => Expression.Constant(1)).Tree).ToQueryString();
            return null;
        }
        catch (Exception fault) when (MayBeUntranslatable(fault))
        {
            return fault;
        }
    }
}
