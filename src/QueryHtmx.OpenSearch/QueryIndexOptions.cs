using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>Which lists an index answers, and how.</summary>
/// <typeparam name="TRow">The entity.</typeparam>
public sealed class QueryIndexOptions<TRow>
{
    internal QueryIndexOptions()
    {
    }

    /// <summary>
    /// Whose row it is, as in <c>row => row.TenantId</c>, or a collection of those. With it, a list must be loaded from
    /// <see cref="QueryIndex{TRow}.Within"/>.
    /// </summary>
    public Expression<Func<TRow, object?>>? Scope { get; set; }

    /// <summary>Whether a word that finds nothing is looked for again with one typo.</summary>
    public bool ForgiveTypos { get; set; }

    /// <summary>Whether the database answers, and an error is logged, where the engine cannot.</summary>
    public bool FallBackToSql { get; set; }

    /// <summary>How long a search may take. The default is 10 seconds.</summary>
    public TimeSpan Timeout { get; set; } = TimeSpan.FromSeconds(10);

    /// <summary>How many shards the next rebuild makes. The default is 1.</summary>
    public int Shards { get; set; } = 1;

    /// <summary>How many copies of each shard it keeps, as far as there are nodes for them. The default is 1.</summary>
    public int Replicas { get; set; } = 1;

    internal List<ListDefinition> Lists { get; } = [];

    /// <summary>Makes the index hold all that a list filters, counts and orders by.</summary>
    public QueryIndexOptions<TRow> Add<TQuery>(QueryList<TQuery, TRow> list)
        where TQuery : class, IQueryModel<TQuery>
    {
        Lists.Add(list.Definition);
        return this;
    }
}
