using System.Collections.Concurrent;

namespace Fixtures;

/// <summary>Counts how often something ran.</summary>
public sealed class Runs
{
    private readonly ConcurrentDictionary<string, int> _counts = [];

    public int this[string what] => _counts.GetValueOrDefault(what);

    public int Count(string what) => _counts.AddOrUpdate(what, 1, (_, count) => count + 1);
}
