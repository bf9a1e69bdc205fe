using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>The current request's state, for injection into partial views, view components and services.</summary>
/// <typeparam name="T">The model.</typeparam>
/// <param name="requests">Supplied by dependency injection.</param>
public sealed class QueryState<T>(IHttpContextAccessor requests)
    where T : class, IQueryModel<T>
{
    /// <summary>The model, with any correction that the handler has made.</summary>
    public T Value => Current.Value;

    /// <summary>What in the URL could not be used.</summary>
    public IReadOnlyList<QueryIssue> Issues => Current.Issues;

    private QueryResult<T> Current => (requests.HttpContext
        ?? throw new InvalidOperationException($"QueryState<{typeof(T).Name}> was used outside a request. Pass the model to background work instead.")).GetQuery<T>();
}
