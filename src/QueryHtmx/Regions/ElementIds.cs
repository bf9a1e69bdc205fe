using System.Globalization;
using System.Text;

namespace QueryHtmx;

/// <summary>The ids on one page. Elements refer to each other by what they are, so that an author's own id works too.</summary>
internal sealed class ElementIds
{
    private readonly HashSet<string> _regions = [];
    private readonly Dictionary<string, Uses> _byRole = [];

    public static string ShallowAttribute(string key) => "data-shallow-" + string.Concat(key.Select(character => char.IsAsciiLetterOrDigit(character) ? char.ToLowerInvariant(character) : '-'));

    public static string Control(string key, string? item = null) => item is null ? Role("query", key) : $"{Role("query", key)}--{Escape(item)}";

    public static string Selection(string name, string? row = null) => row is null ? Role("select", name) : $"{Role("select", name)}--{Escape(row)}";

    public static string Find(string key) => Role("find", key);

    public static string Found(string key) => Role("found", key);

    public static string Rest(string key) => Role("rest", key);

    public static string Panel(string key) => Role("panel", key);

    public static string Root(string tag) => Role("root", tag);

    public static string Dialog(string key) => Role("dialog", key);

    public static string Message(string key) => Role("issue", key);

    public static string SummaryLine(string key) => Role("issues", key);

    public bool TryAddRegion(string id) => _regions.Add(id);

    /// <summary>An id for an element in a role: the author's, or the role itself, numbered from its second use.</summary>
    public string Take(string role, string? authors = null, string? form = null)
    {
        var elements = UsesOf(role).Elements;
        var numbered = elements.Count == 0 ? role : string.Create(CultureInfo.InvariantCulture, $"{role}_{elements.Count + 1}_");
        elements.Add((authors ?? numbered, form));
        return authors ?? numbered;
    }

    /// <summary>
    /// Refers to an element in a role, which may be yet to come. One in the same form comes first. Where there are as many
    /// references as elements, as with copies for wide and narrow screens, each has its own.
    /// </summary>
    public Func<string?> Refer(string role, string? form)
    {
        var (elements, references) = UsesOf(role);
        var position = references.Count;
        references.Add(form);
        return () =>
        {
            var hasOwn = elements.Exists(element => element.Form == form);
            var targets = elements.FindAll(element => !hasOwn || element.Form == form);
            var peers = references.Index().Where(peer => !hasOwn || peer.Item == form).Select(peer => peer.Index).ToList();
            return targets.ElementAtOrDefault(peers.Count == targets.Count ? peers.IndexOf(position) : 0).Id;
        };
    }

    private static string Role(string kind, string key) => $"{kind}-{Escape(key.Replace('.', '-'))}";

    /// <summary>Different texts give different ids, which need no escaping in a selector.</summary>
    public static string Escape(string text)
    {
        var id = new StringBuilder(text.Length);
        foreach (var character in text)
        {
            _ = char.IsAsciiLetterOrDigit(character) || character == '-' ? id.Append(character) : id.Append(CultureInfo.InvariantCulture, $"_{(int)character:x2}");
        }

        return id.ToString();
    }

    private Uses UsesOf(string role) => _byRole.TryGetValue(role, out var uses) ? uses : _byRole[role] = new([], []);

    /// <summary>A role's elements, and the form of each reference to it.</summary>
    private sealed record Uses(List<(string Id, string? Form)> Elements, List<string?> References);
}
