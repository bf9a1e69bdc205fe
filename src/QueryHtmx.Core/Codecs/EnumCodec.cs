using System.Collections.Frozen;
using System.Globalization;
using System.Numerics;

namespace QueryHtmx;

/// <summary>Writes a member's name in kebab-case. Reads any spelling of it, a former name, or its number.</summary>
internal sealed class EnumCodec<T> : BuiltInCodec<T>
    where T : struct, Enum
{
    private readonly (T Value, QueryProperty Member)[] _members;
    private readonly FrozenDictionary<T, string> _names;
    private readonly FrozenDictionary<string, T>.AlternateLookup<ReadOnlySpan<char>> _exact;
    private readonly ILookup<string, T> _folded;
    private readonly bool _isFlags = typeof(T).IsDefined(typeof(FlagsAttribute), inherit: false);
    private readonly string _unknown;

    public EnumCodec((T Value, QueryProperty Member)[] members)
        : base(ValueKind.Choice)
    {
        _members = [.. members.DistinctBy(member => member.Value)];
        _names = _members.ToFrozenDictionary(member => member.Value, member => NameOf(member.Member));

        // Today's names come first, so that they win over a former name and over a member's name in code.
        (string Name, T Value)[] spellings =
        [
            .. members.Select(member => (NameOf(member.Member), member.Value)),
            .. members.SelectMany(member => member.Member.Options.FormerNames ?? [], (member, name) => (name, member.Value)),
            .. members.Select(member => (member.Member.Name, member.Value)),
        ];
        _exact = spellings.DistinctBy(spelling => spelling.Name)
            .ToFrozenDictionary(spelling => spelling.Name, spelling => spelling.Value, StringComparer.Ordinal)
            .GetAlternateLookup<ReadOnlySpan<char>>();
        _folded = spellings.ToLookup(spelling => WordSpelling.Fold(spelling.Name), spelling => spelling.Value);
        _unknown = ReasonTemplate.NotOneOf.Fill(string.Join(", ", _members.Select(member => _names[member.Value])));
    }

    internal override bool IsPlain => _names.Values.All(name => FormEncoding.Encode(name) == name);

    internal override IEnumerable<(T, string)> Choices =>
        _members.Where(member => !_isFlags || Split(member.Value) is [_]).Select(member => (member.Value, member.Member.Label));

    public override QueryValue<T> Read(ReadOnlySpan<char> text)
    {
        if (_exact.TryGetValue(text, out var exact))
        {
            return exact;
        }

        var parts = Array.ConvertAll(_isFlags ? text.ToString().Split(',', '|') : [text.ToString()], Find);
        return parts.Contains(null) ? Reject(_unknown) : Combine([.. parts.OfType<T>()]);
    }

    /// <summary>The fewest-bit members that make up a set of flags, then any bits that no member names.</summary>
    public IReadOnlyList<T> Split(T flags)
    {
        List<T> parts = [];
        var left = Bits(flags);
        foreach (var member in _members.Select(member => member.Value).OrderBy(member => BitOperations.PopCount(Bits(member))).ThenBy(Bits))
        {
            if (flags.HasFlag(member) && (left & Bits(member)) != 0)
            {
                parts.Add(member);
                left &= ~Bits(member);
            }
        }

        return left == 0 ? parts : [.. parts, FromBits(left)];
    }

    public static T Combine(T[] parts) => FromBits(parts.Aggregate(0UL, (bits, part) => bits | Bits(part)));

    internal override ReadOnlySpan<char> Write(T value, Span<char> buffer) =>
        _names.GetValueOrDefault(value) ?? (_isFlags && Split(value) is [_, _, ..] parts ? string.Join(',', parts.Select(Write)) : value.ToString("D"));

    private static string NameOf(QueryProperty member) => member.Options.Name ?? WordSpelling.Kebab(member.Name);

    private static ulong Bits(T value) => Type.GetTypeCode(typeof(T)) == TypeCode.UInt64
        ? Convert.ToUInt64(value, CultureInfo.InvariantCulture)
        : unchecked((ulong)Convert.ToInt64(value, CultureInfo.InvariantCulture));

    private static T FromBits(ulong bits) => (T)Enum.ToObject(typeof(T), bits);

    private T? Find(string text)
    {
        if (_folded[WordSpelling.Fold(text)].Distinct().ToArray() is [_, ..] named)
        {
            return named.Length == 1 ? named[0] : null;
        }

        return long.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out _) && Enum.TryParse<T>(text, out var numbered)
            && (_isFlags ? Split(numbered).All(_names.ContainsKey) : _names.ContainsKey(numbered)) ? numbered : null;
    }
}
