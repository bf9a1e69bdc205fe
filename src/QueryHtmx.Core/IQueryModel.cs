using System.ComponentModel;

namespace QueryHtmx;

/// <summary>Any query model. The generator implements it for each <see cref="QueryModelAttribute"/>.</summary>
public interface IQueryModel
{
    /// <summary>The keys of this instance's type.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    QuerySchema Schema { get; }
}

/// <summary>A query model, for generic code that reads one.</summary>
/// <typeparam name="TSelf">The model.</typeparam>
public interface IQueryModel<TSelf> : IQueryModel
    where TSelf : class, IQueryModel<TSelf>
{
    /// <summary>The keys of <typeparamref name="TSelf"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    static abstract QuerySchema TypeSchema { get; }

    /// <summary>Reads a query string, a path or a whole URL. No input makes it throw.</summary>
    static abstract QueryResult<TSelf> Read(string? url, TSelf? defaults, QueryOptions? options = null);
}
