namespace QueryHtmx;

/// <summary>The rows that a visitor has selected.</summary>
/// <typeparam name="TRow">The entity.</typeparam>
public sealed class QuerySelected<TRow>
{
    internal QuerySelected(IQueryable<TRow> rows, int count, bool isAsSeen) =>
        (Rows, Count, IsAsSeen) = (rows, count, isAsSeen);

    /// <summary>A query within the source, in no order, as <c>ExecuteDeleteAsync</c> takes it.</summary>
    public IQueryable<TRow> Rows { get; }

    /// <summary>How many rows that finds now.</summary>
    public int Count { get; }

    /// <summary>
    /// Whether those are as many as the page said were selected. Check it before you do what cannot be undone.
    /// </summary>
    public bool IsAsSeen { get; }
}
