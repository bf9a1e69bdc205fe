using System.Net;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>A start or end tag in rendered markup.</summary>
internal sealed class Tag(string name, bool isEnd, string attributes)
{
    private Dictionary<string, string>? _attributes;

    /// <summary>In lower case.</summary>
    public string Name => name;

    public bool IsEnd => isEnd;

    /// <summary>The text up to the next tag, or a text area's whole content.</summary>
    public string Text { get; init; } = "";

    public string? this[string attribute] => (_attributes ??= Tags.AttributesIn(attributes)).GetValueOrDefault(attribute);

    public bool Has(string attribute) => this[attribute] is not null;
}

/// <summary>Finds the tags that decide what a form sends. It builds no tree, and takes the markup to be well formed.</summary>
internal static partial class Tags
{
    private const string Attributes = """(?<attributes>(?>[^>"']+|"[^"]*"|'[^']*')*)""";

    public static IEnumerable<Tag> OfForm(string markup)
    {
        foreach (var groups in FormTag().Matches(markup).Select(match => match.Groups))
        {
            if (groups["name"].Success)
            {
                yield return new(groups["name"].Value.ToLowerInvariant(), groups["end"].Success, groups["attributes"].Value)
                {
                    Text = Decode(groups["text"].Value),
                };
            }
        }
    }

    /// <summary>Of two attributes with one name the first counts.</summary>
    public static Dictionary<string, string> AttributesIn(string text)
    {
        var attributes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var groups in Attribute().Matches(text).Select(match => match.Groups))
        {
            attributes.TryAdd(groups["name"].Value, Decode(groups["value"].Value));
        }

        return attributes;
    }

    private static string Decode(string text) => WebUtility.HtmlDecode(text).Replace('\0', '\uFFFD');

    // Comments, scripts and styles are matched only to be skipped.
    [GeneratedRegex(
        $"""
        <(?: !--.*?-->
           | (?<skipped>script|style)[\s>].*?</\k<skipped>
           | (?<name>textarea)(?=[\s>]){Attributes}>(?<text>.*?)</textarea
           | (?<name>option)(?=[\s>]){Attributes}>(?<text>[^<]*)
           | (?<end>/)?(?<name>input|select|optgroup|fieldset|legend|template)(?=[\s/>]){Attributes}> )
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.Singleline | RegexOptions.CultureInvariant)]
    private static partial Regex FormTag();

    [GeneratedRegex("""(?<name>[^\s/=]+)(?:\s*=\s*(?:"(?<value>[^"]*)"|'(?<value>[^']*)'|(?<value>\S*)))?""")]
    private static partial Regex Attribute();
}
