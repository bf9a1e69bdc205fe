using System.Globalization;

namespace QueryHtmx;

/// <summary>
/// Counts the rows at or below each node. Only nodes that have rows in the list are shown, since others may be another
/// tenant's.
/// </summary>
internal sealed class TreeFacet(string path, TreeFilter filter) : Facet(path, filter)
{
    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var (forest, counter) = (request.List.Forests[filter.Hierarchy], request.Counter.ValuesOf(filter.Column));
        var counts = await CountAsync(request, forest, counter);
        var inUse = request.IsNarrowed ? await counter.ListValuesAsync(new(filter.Column, [])) : [];
        var listed = inUse.SelectMany(forest.SelfAndAbove).Concat(counts.Keys).Where(forest.Has)
            .ToHashSet(ValueComparer.Instance);
        var cycle = forest.Cycles.Find(nodes => listed.Contains(nodes[0]));
        return new(new(ChoicesFrom(listed, forest, counts)) { Shape = FacetShape.Tree })
        {
            Fault = cycle is null ? null : (filter.Key, Describe(cycle)),
        };
    }

    /// <summary>Makes each node's children before the node itself.</summary>
    private static List<QueryChoice> ChoicesFrom(HashSet<object> listed, Forest forest, Dictionary<object, int> counts)
    {
        var inOrder = listed.OrderBy(id => forest.LabelOf(id) ?? "", FacetView.LabelComparer)
            .ThenBy(id => id, ValueComparer.Instance).ToList();
        var roots = inOrder.FindAll(id => forest.ParentOf(id) is null);
        var children = inOrder.Except(roots).ToLookup(id => forest.ParentOf(id)!, ValueComparer.Instance);

        Dictionary<object, QueryChoice> choices = new(ValueComparer.Instance);
        foreach (var id in roots.SelectMany(forest.SelfAndBelow).Where(listed.Contains).Reverse())
        {
            choices[id] = new(id, forest.LabelOf(id), counts.GetValueOrDefault(id))
            {
                Children = [.. children[id].Select(child => choices[child])],
            };
        }

        return roots.ConvertAll(id => choices[id]);
    }

    private async Task<Dictionary<object, int>> CountAsync(FacetRequest request, Forest forest, IValueCounter counter)
    {
        var question = request.QuestionOn(filter.Column);
        var tallies = filter.Column.IsCollection
            ? await counter.CountBranchesAsync(question, forest)
            : from tally in await counter.CountValuesAsync(question)
              where tally.Value is not (null or "")
              from node in forest.SelfAndAbove(tally.Value!)
              select new Tally(node, tally.Count);
        return tallies.AggregateBy(tally => tally.Value!, 0, (sum, tally) => sum + tally.Count, ValueComparer.Instance)
            .ToDictionary(ValueComparer.Instance);
    }

    private string Describe(List<object> cycle)
    {
        var ids = cycle.ConvertAll(id => Convert.ToString(id, CultureInfo.InvariantCulture));
        return $"The parents of {filter.Hierarchy.NodeType.Name} {string.Join(", ", ids)} form a cycle, "
            + $"so {ids[0]} is shown as a root. Give one of them another parent.";
    }
}
