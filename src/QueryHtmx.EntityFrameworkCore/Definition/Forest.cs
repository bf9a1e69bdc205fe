namespace QueryHtmx;

/// <summary>Where a tree's nodes keep their ids and names. Each column is read from a node.</summary>
internal sealed record Hierarchy(Column Id, Column Parent, Column Label)
{
    public Type NodeType => Id.RowType;
}

internal sealed record Node(object Id, object? Parent, string? Label);

/// <summary>
/// The nodes of a tree, for one request. A node whose parent is missing, or is the node itself, is a root. No method
/// recurses, since the data says how deep it is.
/// </summary>
internal sealed class Forest
{
    private readonly Dictionary<object, Node> _nodes = new(ValueComparer.Instance);
    private readonly ILookup<object, object> _children;

    public Forest(IEnumerable<Node> nodes)
    {
        foreach (var node in nodes)
        {
            _nodes.TryAdd(node.Id, node);
        }

        CutCycles();
        _children = _nodes.Keys.Where(id => ParentOf(id) is not null)
            .ToLookup(id => ParentOf(id)!, ValueComparer.Instance);
    }

    public IEnumerable<Node> Nodes => _nodes.Values;

    /// <summary>Nodes that were each other's ancestors. The first of each has been made a root.</summary>
    public List<List<object>> Cycles { get; } = [];

    public bool Has(object id) => _nodes.ContainsKey(id);

    public string? LabelOf(object id) => _nodes.GetValueOrDefault(id)?.Label;

    public object? ParentOf(object id) =>
        _nodes.GetValueOrDefault(id)?.Parent is { } parent && !parent.Equals(id) && _nodes.ContainsKey(parent)
            ? parent
            : null;

    public IEnumerable<object> SelfAndAbove(object id)
    {
        for (var node = id; node is not null; node = ParentOf(node))
        {
            yield return node;
        }
    }

    public List<object> SelfAndBelow(object id)
    {
        List<object> found = [id];
        for (var index = 0; index < found.Count; index++)
        {
            found.AddRange(_children[found[index]]);
        }

        return found;
    }

    /// <summary>
    /// Without those that have another of them below, since a tick within a branch narrows the branch.
    /// </summary>
    public IEnumerable<object> Innermost(List<object> ids) =>
        ids.Except(ids.SelectMany(id => SelfAndAbove(id).Skip(1)), ValueComparer.Instance);

    private void CutCycles()
    {
        HashSet<object> seen = new(ValueComparer.Instance);
        foreach (var start in _nodes.Keys.ToList())
        {
            List<object> path = [.. SelfAndAbove(start).TakeWhile(seen.Add)];
            var next = path is [.., var last] ? ParentOf(last) : null;
            var cycleStart = next is null ? -1 : path.IndexOf(next);
            if (cycleStart >= 0)
            {
                // The least, so that the tree is the same in whatever order its nodes were read.
                List<object> cycle = [.. path[cycleStart..].Order<object>(ValueComparer.Instance)];
                _nodes[cycle[0]] = _nodes[cycle[0]] with { Parent = null };
                Cycles.Add(cycle);
            }
        }
    }
}
