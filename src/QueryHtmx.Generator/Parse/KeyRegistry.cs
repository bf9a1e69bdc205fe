using Microsoft.CodeAnalysis;
using QueryHtmx.Generator.Diagnostics;

namespace QueryHtmx.Generator.Parse;

/// <summary>The keys that one schema has given out.</summary>
internal sealed class KeyRegistry(ModelParser model, bool isUnprefixed)
{
    private readonly List<(string Key, IPropertySymbol Owner, bool IsGroup)> _keys = [];

    public IEnumerable<(string Key, IPropertySymbol Owner)> Keys => _keys.Select(taken => (taken.Key, taken.Owner));

    public static string Join(string outer, string inner) => outer == "" || inner == "" ? outer + inner : $"{outer}.{inner}";

    /// <summary><c>InStock</c> as <c>inStock</c> and <c>URLPath</c> as <c>urlPath</c>, as System.Text.Json names them.</summary>
    public static string CamelCase(string name)
    {
        var capitals = name.TakeWhile(char.IsUpper).Count();
        var lowered = capitals > 1 && capitals < name.Length ? capitals - 1 : capitals;
        return name[..lowered].ToLowerInvariant() + name[lowered..];
    }

    public void Add(string key, IPropertySymbol owner, bool isGroup)
    {
        var reason = key == "" ? "only a nested model that cannot be null can do without one"
            : key.IndexOfAny(['[', ']']) >= 0 ? "brackets are read as indexes"
            : isUnprefixed && ReservedKeys.IsTaken(key) ? "it belongs to ASP.NET Core or to QueryHtmx"
            : null;
        if (reason is not null)
        {
            model.Report(owner, Descriptors.ReservedKey, ModelParser.NameOf(owner), key, reason);
        }

        foreach (var other in _keys.Where(other => Covers(other.Key, other.IsGroup, key) || Covers(key, isGroup, other.Key)).Take(1))
        {
            model.Report(owner, Descriptors.DuplicateKey, ModelParser.NameOf(other.Owner), ModelParser.NameOf(owner), key);
        }

        _keys.Add((key, owner, isGroup));
    }

    private static bool Covers(string key, bool isGroup, string other) =>
        other.Equals(key, StringComparison.OrdinalIgnoreCase) || (isGroup && other.StartsWith(key + ".", StringComparison.OrdinalIgnoreCase));
}
