using System.Globalization;
using System.Text;

namespace QueryHtmx;

/// <summary>The ids on one page. Elements refer to each other by what they are, so that an author's own id works too.</summary>
internal sealed class ElementIds
{
    private readonly HashSet<string> _regions = [];
    private readonly Dictionary<string, (string FirstId, int Count)> _byRole = [];

    public static string ShallowAttribute(string key) => "data-shallow-" + string.Concat(key.Select(character => char.IsAsciiLetterOrDigit(character) ? char.ToLowerInvariant(character) : '-'));

    public static string Control(string key, string? item = null) => item is null ? Role("query", key) : $"{Role("query", key)}--{Escape(item)}";

    public static string Root(string tag) => Role("root", tag);

    public static string Dialog(string key) => Role("dialog", key);

    public static string Message(string key) => Role("issue", key);

    public static string SummaryLine(string key) => Role("issues", key);

    public bool TryAddRegion(string id) => _regions.Add(id);

    /// <summary>An id for an element in a role: the author's, or the role itself, numbered from its second use.</summary>
    public string Take(string role, string? authors = null)
    {
        var (first, count) = _byRole.GetValueOrDefault(role);
        var id = authors ?? (count == 0 ? role : string.Create(CultureInfo.InvariantCulture, $"{role}_{count + 1}_"));
        _byRole[role] = (first ?? id, count + 1);
        return id;
    }

    /// <summary>The id of the first element in a role, or null.</summary>
    public string? Find(string role) => _byRole.GetValueOrDefault(role).FirstId;

    private static string Role(string kind, string key) => $"{kind}-{Escape(key.Replace('.', '-'))}";

    /// <summary>Different texts give different ids, which need no escaping in a selector.</summary>
    private static string Escape(string text)
    {
        var id = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            _ = char.IsAsciiLetterOrDigit(character) || character == '-' ? id.Append(character) : id.Append(CultureInfo.InvariantCulture, $"_{(int)character:x2}");
        }

        return id.ToString();
    }
}
