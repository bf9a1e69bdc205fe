using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// A place between two rows, as the values of the row beside it. So it needs no such row and no key to be read. A checksum
/// over them and the order tells a cursor that was edited, cut short or made for another order. It is no secret.
/// </summary>
internal sealed record Cursor(bool IsBackward, IReadOnlyList<object?> Place)
{
    public const string Unusable = "This place in the list is out of date or damaged.";

    private const int ChecksumLength = 6;

    /// <summary>Null where the text is no cursor of this order.</summary>
    public static Cursor? Read(string text, IReadOnlyList<SortColumn> order)
    {
        var bytes = Base64Url.IsValid(text) ? Base64Url.DecodeFromChars(text) : [];
        if (bytes.Length <= ChecksumLength || !ChecksumOf(bytes.AsSpan(ChecksumLength), order).SequenceEqual(bytes.AsSpan(..ChecksumLength)))
        {
            return null;
        }

        try
        {
            var parts = JsonSerializer.Deserialize<JsonElement[]>(bytes.AsSpan(ChecksumLength));
            if (parts?.Length != order.Count + 1)
            {
                return null;
            }

            var place = order.Select((column, index) => parts[index + 1].Deserialize(column.Value.Type)).ToList();
            var fits = order.Zip(place, (column, value) => value is null ? column.MayBeNull : Conditions.Exact(value, column.Value.Type) is not null);
            return fits.Contains(false) ? null : new(parts[0].Deserialize<bool>(), place);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public string Write(IReadOnlyList<SortColumn> order)
    {
        var values = JsonSerializer.SerializeToUtf8Bytes<object?[]>([IsBackward, .. Place]);
        return Base64Url.EncodeToString([.. ChecksumOf(values, order), .. values]);
    }

    private static ReadOnlySpan<byte> ChecksumOf(ReadOnlySpan<byte> values, IReadOnlyList<SortColumn> order)
    {
        var columns = string.Join(',', order.Select(column => $"{Trees.PathOf(column.Value) ?? column.Value.ToString()} {column.IsDescending}"));
        return SHA256.HashData([.. Encoding.UTF8.GetBytes(columns), .. values]).AsSpan(..ChecksumLength);
    }
}
