using System.Net.Http.Headers;
using System.Text;

namespace QueryHtmx;

/// <summary>One address of the engine. Its user and password go into a header, and so into no message or log.</summary>
internal sealed record EngineNode(Uri Address, AuthenticationHeaderValue? Credentials)
{
    public static EngineNode[] AllIn(string addresses) =>
        Array.ConvertAll(addresses.Split(',', StringSplitOptions.TrimEntries), Read);

    private static EngineNode Read(string address)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            throw new ArgumentException(
                "An address of OpenSearch is no HTTP URL. "
                + "Write it as http://localhost:9200, with commas between several.",
                nameof(address));
        }

        var login = Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo)));
        var plain = url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        return new(new(plain.TrimEnd('/') + "/"), url.UserInfo == "" ? null : new("Basic", login));
    }
}
