using System.Security.Cryptography;
using System.Text;

namespace QueryHtmx;

internal static class Digest
{
    /// <summary>Stands for some text within the name of a field or an alias.</summary>
    public static string Of(params IEnumerable<string> lines) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', lines))), 0, 6);
}
