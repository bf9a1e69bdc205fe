using System.Text.Json;

namespace QueryHtmx;

/// <summary>The ways that a name made of several words is written.</summary>
internal static class WordSpelling
{
    /// <summary><c>PriceAsc</c> as <c>price-asc</c>.</summary>
    public static string Kebab(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name).Replace('_', '-');

    /// <summary><c>PriceAsc</c> as <c>Price asc</c>.</summary>
    public static string Label(string name) => Kebab(name).Replace('-', ' ').Trim() is [var first, .. var rest] ? char.ToUpperInvariant(first) + rest : name;

    /// <summary>What all spellings of a name have in common. A leading mark stays, since <c>-price</c> is not <c>price</c>.</summary>
    public static string Fold(string name)
    {
        var plain = Typography.Composed(name);
        var letters = plain.Where((character, at) => at == 0 || at == plain.Length - 1 || character is not ('-' or '_' or ' '));
        return string.Concat(letters).ToUpperInvariant();
    }
}
