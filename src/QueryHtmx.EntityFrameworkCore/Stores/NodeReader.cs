namespace QueryHtmx;

/// <summary>Reads all nodes of a tree. They are never cached, since rows depend on them.</summary>
internal sealed class NodeReader
{
    private readonly RowSource _nodes;
    private readonly Hierarchy _hierarchy;

    /// <param name="hierarchy">The tree.</param>
    /// <param name="rows">The list's rows, beside which the nodes are an entity.</param>
    /// <param name="given">Sources of nodes that take the entity's place.</param>
    public NodeReader(Hierarchy hierarchy, RowSource rows, IEnumerable<IQueryable> given)
    {
        var type = hierarchy.NodeType;
        _hierarchy = hierarchy;
        _nodes = given.FirstOrDefault(source => source.ElementType.IsAssignableTo(type)) is { } own ? new(own)
            : rows.Model?.FindEntityType(type) is { } entity ? rows.TableOf(entity)
            : throw new InvalidOperationException(
                $"This list has a tree of {type.Name}, which is no entity beside its rows. "
                + "Pass the nodes, as in new QueryListContext { TreeNodes = [nodes.AsQueryable()] }.");
    }

    private QueryTree Cells => new QueryTree(_nodes.Rows).SelectCells(node =>
        new[] { _hierarchy.Id, _hierarchy.Parent, _hierarchy.Label }.Select(column => _nodes[column].ValueOf(node)));

    public Forest Read() => ForestOf(_nodes.Rows.Provider.CreateQuery<object?[]>(Cells.Tree));

    public async Task<Forest> ReadAsync(CancellationToken cancellationToken) =>
        ForestOf(await new QueryRunner(_nodes, cache: null, cancellationToken).ListAsync<object?[]>(Cells));

    private static Forest ForestOf(IEnumerable<object?[]> nodes) =>
        new(
            nodes.Where(cells => cells[0] is not null)
                .Select(cells => new Node(cells[0]!, cells[1], (string?)cells[2])));
}
