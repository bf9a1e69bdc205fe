using System.Collections.Frozen;
using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>The field that a key belongs to.</summary>
/// <param name="Field">The field, or null for a key that the model does not own.</param>
/// <param name="IsFormer">Whether the key is a former name.</param>
/// <param name="Rest">What follows the field's own key and a dot: an index, or a key within a group.</param>
/// <param name="IsRange">Whether the key is that of a whole range, and the field its lower end.</param>
internal readonly record struct KeyMatch(QueryField? Field, bool IsFormer = false, string? Rest = null, bool IsRange = false)
{
    /// <summary>Whether it ends in empty brackets or in an index.</summary>
    public bool IsItem => Rest == "" || (Index >= 0 && !Rest!.Contains('.'));

    /// <summary>The index that <see cref="Rest"/> starts with, or -1. One that is too long to read counts as the largest.</summary>
    public int Index => Rest?.Split('.', 2)[0] is { Length: > 0 } digits && digits.All(char.IsAsciiDigit)
        ? int.TryParse(digits, CultureInfo.InvariantCulture, out var index) ? index : int.MaxValue
        : -1;
}

/// <summary>Finds the field for a key in any of its spellings: any case, a former name, <c>tag[0]</c>, <c>price[min]</c>, <c>amp;page</c>.</summary>
internal sealed partial class KeyTable
{
    private readonly QueryField?[] _byHash = new QueryField?[256];
    private readonly FrozenDictionary<string, KeyMatch>.AlternateLookup<ReadOnlySpan<char>> _names;
    private readonly int _longest;

    public KeyTable(QueryField[] fields)
    {
        var names = new Dictionary<string, KeyMatch>(StringComparer.OrdinalIgnoreCase);
        foreach (var field in fields)
        {
            names.Add(field.Key, new(field));
            _byHash[Hash(field.EncodedKey)] = field;
            foreach (var former in field.Options.FormerNames ?? [])
            {
                names.Add(former, new(field, IsFormer: true));
            }
        }

        foreach (var (key, min) in WholeRanges.In(fields))
        {
            names.TryAdd(key, new(min, IsRange: true));
        }

        _names = names.ToFrozenDictionary(StringComparer.OrdinalIgnoreCase).GetAlternateLookup<ReadOnlySpan<char>>();
        _longest = names.Keys.Select(name => name.Length).DefaultIfEmpty().Max();
    }

    /// <summary>The fast way, for a key that is still encoded and is spelled as we write it. It may miss.</summary>
    public QueryField? FindWritten(ReadOnlySpan<char> encodedKey) =>
        !encodedKey.IsEmpty && _byHash[Hash(encodedKey)] is { } field && encodedKey.SequenceEqual(field.EncodedKey) ? field : null;

    public KeyMatch Find(ReadOnlySpan<char> key, string prefix = "")
    {
        var match = FindIntact(key, prefix);
        if (match.Field is not null || !KeyDamage.IsPossibleIn(key))
        {
            return match;
        }

        match = FindIntact(KeyDamage.WithoutLead(key), prefix);
        return match.Field is null ? FindIntact(KeyDamage.WithoutAny(key), prefix) : match;
    }

    private static byte Hash(ReadOnlySpan<char> key) => (byte)((key.Length * 67) + (key[0] * 29) + (key[key.Length / 2] * 5) + key[^1]);

    private static string Dotted(string key) => key.Replace("]", "", StringComparison.Ordinal).Replace('[', '.');

    [GeneratedRegex(@"(?<=\])[\s\p{Cf}]+\z")]
    private static partial Regex DamagedEnd();

    [GeneratedRegex(@"(?<=\])\[[0-9]*\]\z")]
    private static partial Regex ItemBrackets();

    private KeyMatch FindIntact(ReadOnlySpan<char> key, string prefix)
    {
        var match = FindDotted(key, prefix);
        if (match.Field is not null || !key.Contains('[') || !key.Contains(']'))
        {
            return match;
        }

        var text = DamagedEnd().Replace(key.ToString(), "");
        match = FindDotted(Dotted(text), prefix);

        // The last brackets of facet[color][] are the list's, and no part of the entry's key.
        return match.Field is { HasListEntries: true } ? FindDotted(Dotted(ItemBrackets().Replace(text, "")), prefix) : match;
    }

    private KeyMatch FindDotted(ReadOnlySpan<char> key, string prefix)
    {
        if (!key.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        {
            return default;
        }

        key = key[prefix.Length..];
        if (_names.TryGetValue(key, out var match))
        {
            return match;
        }

        for (var dot = 1; dot < key.Length && dot <= _longest; dot++)
        {
            if (key[dot..] is ['.'] && _names.TryGetValue(key[..dot], out match) && match.IsRange)
            {
                return match;
            }

            if (key[dot] == '.' && _names.TryGetValue(key[..dot], out match) && !match.IsRange && (match with { Rest = key[(dot + 1)..].ToString() }) is var within && match.Field!.Owns(within))
            {
                return within;
            }
        }

        return default;
    }
}
