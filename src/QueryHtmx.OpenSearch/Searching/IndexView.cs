using System.Text.Json;
using Microsoft.Extensions.Logging;

namespace QueryHtmx;

/// <summary>An index as lists are loaded from it: the whole, or the rows of some scopes.</summary>
internal sealed partial class IndexView(IndexView.Settings index, Condition? scope) : QueryStore
{
    internal override Condition? Scope => scope;

    public IndexView Within(Condition rows) => new(index, rows);

    internal override Task<T> LoadAsync<TRow, T>(
        ListPlan plan, QueryableStore<TRow> source, Func<IListStore<TRow>, Task<T>> load,
        CancellationToken cancellationToken) =>
        AskAsync(plan, source, load, () => load(source), cancellationToken);

    /// <summary>
    /// Only a search finds other rows in SQL, which also looks inside words. So the engine names those rows, or shows
    /// that the database finds no more of them.
    /// </summary>
    internal override async Task<IReadOnlyList<Condition>> ForSourceAsync<TRow>(
        ListPlan plan, QueryableStore<TRow> source, CancellationToken cancellationToken)
    {
        var searches = plan.Definition.Filters.OfType<SearchFilter>()
            .Where(search => search.ConditionFor(plan.Request) is Condition.Every).ToArray<Filter>();

        async Task<IReadOnlyList<Condition>> FromEngineAsync(EngineStore<TRow> store)
        {
            var count = await store.CountAsync(plan.Conditions);
            if (count <= Hits.Window)
            {
                var keys = await store.ReadKeysAsync(plan.Conditions);
                return [.. plan.Without(searches), new RowIds(plan.Definition.Key).Among(keys)];
            }

            return count == await source.CountAsync(plan.Conditions)
                ? plan.Conditions
                : [new Condition.Refused("This search finds more than 10,000 rows. Narrow it first.")];
        }

        return searches is []
            ? plan.Conditions
            : await AskAsync(plan, source, FromEngineAsync, () => Task.FromResult(plan.Conditions), cancellationToken);
    }

    [LoggerMessage(20, LogLevel.Error, "The index {Index} failed, so the database answers in its place.")]
    private static partial void FellBack(ILogger logger, string index, Exception fault);

    [LoggerMessage(
        21,
        LogLevel.Warning,
        "The index {Index} has found {Count} rows that the source lacks. Either it has not been told "
        + "that they were deleted, or the source has a filter that the scope does not.")]
    private static partial void FoundMissing(ILogger logger, string index, int count);

    private async Task<T> AskAsync<TRow, T>(
        ListPlan plan, QueryableStore<TRow> source, Func<EngineStore<TRow>, Task<T>> ask, Func<Task<T>> fallBack,
        CancellationToken cancellationToken)
    {
        index.Schema.ThrowIfUnfit(plan.Definition);
        var names = new IndexNames(index.Name, index.Schema.Stamp, scope is null ? SourceStamp.Of(source.Source) : "");
        var searches = new Searches(body => SearchAsync(names, body, cancellationToken));
        try
        {
            var writer = WriterFor(index.ForgivesTypos ? await MisspeltAsync(plan, searches) : []);
            using var store = new EngineStore<TRow>(source, plan.Definition.Key, writer, searches);
            var answer = await ask(store);
            if (store.Missing > 0)
            {
                FoundMissing(index.Log, index.Name, store.Missing);
            }

            return answer;
        }
        catch (QueryIndexException fault) when (index.FallsBack)
        {
            FellBack(index.Log, index.Name, fault);
            return await fallBack();
        }
    }

    private DslWriter WriterFor(IReadOnlyCollection<SearchTerm> misspelt) =>
        new(index.Schema, scope ?? Condition.Always, new(misspelt));

    /// <summary>The words that no row of the scope has. A word that is spelled right finds no near ones.</summary>
    private async Task<SearchTerm[]> MisspeltAsync(ListPlan plan, Searches searches)
    {
        var counter = new EngineCounter(WriterFor([]), searches);
        var words = plan.Definition.Filters.OfType<SearchFilter>().SelectMany(
            search => search.WantedIn(plan.Request).Where(TextQueries.MayBeMisspelt),
            (search, word) => new Condition.HasTerms(search.Columns, [word]) { IsSearch = true }).ToList();
        var counts = words is [] ? [] : await counter.CountCasesAsync([new Condition.Either(words)], words);
        return [.. words.Where((_, place) => counts[place] == 0).Select(word => word.Terms[0])];
    }

    private async Task<JsonElement> SearchAsync(IndexNames names, object body, CancellationToken cancellationToken)
    {
        var path = $"{(scope is null ? names.OfSource : names.OfSchema)}/_search?allow_partial_search_results=false";
        try
        {
            var answer = await index.Cluster.SendAsync(HttpMethod.Post, path, body, index.Timeout, cancellationToken);
            Cluster.ThrowIfPartial(answer);
            return answer;
        }
        catch (QueryIndexException fault) when (fault.IsMissingIndex)
        {
            throw names.WhyNoneFits(await names.ListAsync(index.Cluster, cancellationToken));
        }
    }

    public sealed record Settings(
        string Name, Cluster Cluster, IndexSchema Schema, TimeSpan Timeout, bool ForgivesTypos, bool FallsBack,
        ILogger Log);
}
