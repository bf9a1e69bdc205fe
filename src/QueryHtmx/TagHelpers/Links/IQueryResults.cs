namespace QueryHtmx;

/// <summary>A page of results that knows its neighbours, as a pager or a load-more link takes it in <c>query-results</c>.</summary>
public interface IQueryResults
{
    /// <summary>How many pages there are, where they have numbers and were counted.</summary>
    int? PageCount { get; }

    /// <summary>The state of the page before this one, if there is one.</summary>
    IQueryModel? PreviousPage { get; }

    /// <summary>The state of the page after this one, if there is one.</summary>
    IQueryModel? NextPage { get; }
}
