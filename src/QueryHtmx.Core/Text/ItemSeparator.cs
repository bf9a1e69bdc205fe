using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>
/// Keeps a list's separator out of its items. A comma becomes <c>%2C</c>, as in nuqs. Text that already looks like that
/// gains a <c>25</c> (<c>%252C</c>), so every item survives, and every other <c>%</c> stays as nuqs writes it.
/// </summary>
internal sealed class ItemSeparator
{
    private readonly string _escape;
    private readonly Regex _lookalike;

    public ItemSeparator(char character)
    {
        Character = character;
        _escape = $"%{(int)character:X2}";
        _lookalike = new Regex($"%((?:25)*){(int)character:X2}", RegexOptions.CultureInvariant);
    }

    public static ItemSeparator Comma => field ??= new(',');

    public static ItemSeparator Dot => field ??= new('.');

    public static ItemSeparator Slash => field ??= new('/');

    public char Character { get; }

    public string Join(IEnumerable<string> items) => string.Join(Character, items.Select(item => Escape(item).ToString()));

    public string[] Split(string text) => Array.ConvertAll(text.Split(Character), item => Unescape(item).ToString());

    public ReadOnlySpan<char> Escape(ReadOnlySpan<char> item) => item.ContainsAny(Character, '%')
        ? _lookalike.Replace(item.ToString(), match => "%25" + match.Value[1..]).Replace(Character.ToString(), _escape, StringComparison.Ordinal)
        : item;

    public ReadOnlySpan<char> Unescape(ReadOnlySpan<char> item) => item.Contains('%')
        ? _lookalike.Replace(item.ToString(), match => match.Length == _escape.Length ? Character.ToString() : "%" + match.Value[3..])
        : item;
}
