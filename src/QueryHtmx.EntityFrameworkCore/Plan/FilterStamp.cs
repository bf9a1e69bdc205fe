using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace QueryHtmx;

/// <summary>
/// Stands for the filters of a state, so that a selection of all matching rows can tell when they have changed.
/// </summary>
internal static class FilterStamp
{
    private const int Length = 9;

    /// <summary>
    /// A lambda does not say which keys it reads. So each key counts, unless it is known not to filter.
    /// </summary>
    public static string Of(ListDefinition definition, object query, QueryFrame frame)
    {
        bool IsAside(QueryField field) => !KeySelection.IsFilter(field)
            || field == definition.Paging?.Field || definition.Table?.IsAboutLook(field) == true;

        var filters = frame.Schema.Fields.Where(field => !IsAside(field) && !field.IsSameIn(query, frame.Defaults))
            .Select(field => frame.PairsOf(field, query).ToQueryString());
        return Base64Url.EncodeToString(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Concat(filters))).AsSpan(0, Length));
    }
}
