using System.Text.Encodings.Web;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>Actions that lead from an address to a breach.</summary>
internal sealed record Trail(string Url, IReadOnlyList<string> Actions, Breach Breach)
{
    private static readonly JsonSerializerOptions Readable = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>A statement that takes them again. The URL has no origin, since a test's port changes.</summary>
    public string AsTest(QueryWalkOptions options)
    {
        var url = new Uri(Url);
        string[] lines =
        [
            $"await page.WalkAsync({Quoted(url.PathAndQuery + url.Fragment)}, new()",
            "{",
            .. Setting(nameof(options.Ignore), options.Ignore),
            .. Setting(nameof(options.Allow), options.Allow),
            .. options.Check is null ? [] : new[] { "    // Give it your Check too." },
            "    Replay = \"\"\"",
            .. Actions.DefaultIfEmpty(Walker.Rest).Select(action => "        " + action),
            "        \"\"\",",
            "});",
        ];
        return string.Join('\n', lines);
    }

    private static string Quoted(string text) => JsonSerializer.Serialize(text, Readable);

    private static string[] Setting(string name, IReadOnlyList<string> selectors) =>
        selectors.Count == 0 ? [] : [$"    {name} = [{string.Join(", ", selectors.Select(Quoted))}],"];
}
