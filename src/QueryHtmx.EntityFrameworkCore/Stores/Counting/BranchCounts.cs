using System.Security.Cryptography;
using System.Text;

namespace QueryHtmx;

/// <summary>
/// Counts rows for the nodes of a tree as they are read, once for each node that is at or above any of theirs.
/// </summary>
internal sealed class BranchCounts(Forest forest)
{
    private readonly Dictionary<object, (int Count, int LastRow)> _nodes = new(ValueComparer.Instance);
    private int _row;

    public void StartRow() => _row++;

    public void Add(object? node)
    {
        foreach (var branch in node is null or "" ? [] : forest.SelfAndAbove(node))
        {
            var (count, lastRow) = _nodes.GetValueOrDefault(branch);
            if (lastRow == _row)
            {
                return;
            }

            _nodes[branch] = (count + 1, _row);
        }
    }

    public List<object?[]> ToCells() => [.. _nodes.Select(node => new object?[] { node.Key, node.Value.Count })];

    /// <summary>Names the tree's shape, on which a cached count depends although its SQL does not show it.</summary>
    public string Describe(StoredColumn column)
    {
        var links = forest.Nodes.Select(node => $"{column.Json.Write(node.Id)} {column.Json.Write(node.Parent)}");
        return Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', links))));
    }
}
