using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>Reads and compares the paths of URLs. wwwroot/page/page.ts compares them in the same way.</summary>
internal static partial class Paths
{
    /// <summary>The path of a whole URL, or of one that starts with its path. It is empty for anything else.</summary>
    public static string Of(string url)
    {
        var path = UrlParts.Split(url).Path;
        var scheme = path.IndexOf("://");
        if (scheme < 0 || path[..scheme].Contains('/'))
        {
            return path is ['/', ..] ? path.ToString() : "";
        }

        var fromHost = path[(scheme + 3)..];
        var start = fromHost.IndexOf('/');
        return start < 0 ? "/" : fromHost[start..].ToString();
    }

    /// <summary>As routing sees it: whatever the case, the escapes and a trailing slash.</summary>
    public static bool AreSame(string? path, string? other) => path is ['/', ..] && other is ['/', ..]
        && Plain(path).Equals(Plain(other), StringComparison.OrdinalIgnoreCase);

    /// <summary>A path that begins with two slashes would name a host. After a dot segment, it stays on this one.</summary>
    public static string OnThisHost(string path) => path switch
    {
        "" => "/",
        ['/', '/', ..] => "/." + path,
        _ => path,
    };

    /// <summary>ASP.NET has decoded everything but slashes, and would take any other percent sign for the start of an escape.</summary>
    public static string Encode(PathString path) => path.Value?.Contains('%', StringComparison.Ordinal) == true
        ? new PathString(PlainPercent().Replace(path.Value, "%25")).ToUriComponent()
        : path.ToUriComponent();

    [GeneratedRegex("%(?!2[Ff])")]
    private static partial Regex PlainPercent();

    private static ReadOnlySpan<char> Plain(string path)
    {
        var start = path.StartsWith("/.//", StringComparison.Ordinal) ? 2 : 0;
        return Uri.UnescapeDataString(path).AsSpan(start).TrimEnd('/');
    }
}
