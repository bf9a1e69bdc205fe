using System.Globalization;

namespace QueryHtmx;

/// <summary>Normalizes text as Unicode's Standard Annex 15 says, by the data in UnicodeForms.txt.</summary>
internal sealed class UnicodeTable
{
    private static readonly Lazy<UnicodeTable> Loaded = new(() => new());

    private readonly Dictionary<int, int> _classes = [];
    private readonly Dictionary<int, (int[] Parts, bool IsCanonical)> _decompositions = [];
    private readonly Dictionary<(int First, int Second), int> _compositions = [];

    private UnicodeTable()
    {
        using var reader = new StreamReader(
            typeof(UnicodeTable).Assembly.GetManifestResourceStream("UnicodeForms.txt")!);
        while (reader.ReadLine() is { } line)
        {
            if (!line.StartsWith('#'))
            {
                AddLine(line.Split(' '));
            }
        }

        AddHangul();
    }

    public static UnicodeTable Instance => Loaded.Value;

    public string Decompose(string text, bool isCompatible) => TextOf(Decomposed(text, isCompatible));

    public string Compose(string text)
    {
        List<int> composed = [];
        var starter = -1;
        foreach (var code in Decomposed(text, isCompatible: false))
        {
            var reachesStarter = starter >= 0
                && (starter == composed.Count - 1 || ClassOf(composed[^1]) < ClassOf(code));
            if (reachesStarter && _compositions.TryGetValue((composed[starter], code), out var whole))
            {
                composed[starter] = whole;
                continue;
            }

            starter = ClassOf(code) == 0 ? composed.Count : starter;
            composed.Add(code);
        }

        return TextOf(composed);
    }

    private static string TextOf(List<int> codes) => string.Concat(codes.Select(char.ConvertFromUtf32));

    private static int CodeOf(string hex) => int.Parse(hex, NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private int ClassOf(int code) => _classes.GetValueOrDefault(code);

    private List<int> Decomposed(string text, bool isCompatible)
    {
        IEnumerable<int> PartsOf(int code) =>
            _decompositions.TryGetValue(code, out var known) && (known.IsCanonical || isCompatible)
                ? known.Parts.SelectMany(PartsOf)
                : [code];

        // The marks on one letter are in the order of their classes.
        List<int> codes = [];
        foreach (var code in text.EnumerateRunes().SelectMany(rune => PartsOf(rune.Value)))
        {
            var place = ClassOf(code) == 0
                ? codes.Count
                : codes.FindLastIndex(earlier => ClassOf(earlier) <= ClassOf(code)) + 1;
            codes.Insert(place, code);
        }

        return codes;
    }

    private void AddLine(string[] fields)
    {
        var code = CodeOf(fields[0]);
        _classes[code] = int.Parse(fields[1], CultureInfo.InvariantCulture);
        if (fields is [_, _, "=", var first, var second])
        {
            AddPair(code, CodeOf(first), CodeOf(second));
        }
        else if (fields is [_, _, var sign, .. var parts])
        {
            _decompositions[code] = (Array.ConvertAll(parts, CodeOf), sign != "~");
        }
    }

    private void AddPair(int code, int first, int second)
    {
        _decompositions[code] = ([first, second], true);
        _compositions[(first, second)] = code;
    }

    /// <summary>
    /// Korean syllables follow a formula: one of 19 leads, one of 21 vowels, and none or one of 27 tails.
    /// </summary>
    private void AddHangul()
    {
        const int Syllables = 0xAC00, Leads = 0x1100, Vowels = 0x1161, Tails = 0x11A7;
        for (var index = 0; index < 19 * 21 * 28; index++)
        {
            var tail = index % 28;
            var (first, second) = tail == 0
                ? (Leads + (index / 28 / 21), Vowels + (index / 28 % 21))
                : (Syllables + index - tail, Tails + tail);
            AddPair(Syllables + index, first, second);
        }
    }
}
