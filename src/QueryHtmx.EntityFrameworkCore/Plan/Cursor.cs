using System.Buffers.Text;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// A place between two rows, as the values of the row beside it. So it needs no such row and no key to be read. A
/// checksum over them and the order tells a cursor that was edited, cut short or made for another order. It is no
/// secret.
/// </summary>
internal sealed record Cursor(bool IsBackward, Place Place)
{
    public const string Unusable = "This place in the list is out of date or damaged.";

    private const int ChecksumLength = 6;

    /// <summary>Null where the text is no cursor of this order.</summary>
    public static Cursor? Read(string text, IReadOnlyList<SortColumn> order)
    {
        var bytes = Base64Url.IsValid(text) ? Base64Url.DecodeFromChars(text) : [];
        if (bytes.Length <= ChecksumLength)
        {
            return null;
        }

        // Release 1.1.0 wrote a number in a computed column as the visitor's culture does.
        var (checksum, json) = (bytes[..ChecksumLength], bytes[ChecksumLength..]);
        bool IsSignedIn(CultureInfo culture) => ChecksumOf(json, order, culture).SequenceEqual(checksum);

        return IsSignedIn(CultureInfo.InvariantCulture) || IsSignedIn(CultureInfo.CurrentCulture)
            ? Parse(Encoding.UTF8.GetString(json), order)
            : null;
    }

    public string Write(IReadOnlyList<SortColumn> order)
    {
        var json = Encoding.UTF8.GetBytes(PlainJson.WriteArray([PlainJson.Write(IsBackward), .. Place.Values]));
        return Base64Url.EncodeToString([.. ChecksumOf(json, order, CultureInfo.InvariantCulture), .. json]);
    }

    private static Cursor? Parse(string json, IReadOnlyList<SortColumn> order)
    {
        try
        {
            return PlainJson.ReadArray(json) is [("true" or "false") and var direction, .. var values]
                && values.Length == order.Count
                ? new(direction == "true", new([.. order.Zip(values, (sort, value) => Checked(value, sort.Column))]))
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Only the store can read a type of the app's own.</summary>
    private static string Checked(string json, Column column)
    {
        // Release 1.1.0 left out a cast such as (int)row.Rating, and so wrote the number with its fraction.
        if (column.Type.IsWhole()
            && json.Contains('.', StringComparison.Ordinal)
            && PlainJson.Read(json, typeof(decimal)) is decimal number)
        {
            return Checked(decimal.Truncate(number).ToString(CultureInfo.InvariantCulture), column);
        }

        return column.Type.IsPlain() ? PlainJson.Write(PlainJson.Read(json, column.Type)) : json;
    }

    private static byte[] ChecksumOf(byte[] json, IReadOnlyList<SortColumn> order, CultureInfo culture)
    {
        var columns = string.Join(',', order.Select(sort => $"{sort.Column.NameIn(culture)} {sort.IsDescending}"));
        return SHA256.HashData([.. Encoding.UTF8.GetBytes(columns), .. json])[..ChecksumLength];
    }
}
