namespace QueryHtmx;

/// <summary>The second folding, backwards: which characters of a column stand for a folded one.</summary>
internal sealed class Spellings
{
    private static readonly Lazy<Spellings> Loaded = new(() => new());

    private readonly ILookup<string, char> _byFolded;

    private Spellings()
    {
        _byFolded = Enumerable.Range(1, char.MaxValue).Select(code => (char)code).Where(MayChange)
            .ToLookup(character => Folding.Second(character.ToString()));
        Ignored = [.. _byFolded[""]];
        Ligatures =
        [
            .. from spelling in _byFolded
               where spelling.Key.Length > 1
               from character in spelling
               select (character, spelling.Key),
        ];
    }

    public static Spellings Instance => Loaded.Value;

    /// <summary>Accents and invisible marks, which fold to nothing.</summary>
    public IReadOnlyList<char> Ignored { get; }

    /// <summary>Letters and symbols that fold to several characters, such as ß, æ and ™.</summary>
    public IReadOnlyList<(char Character, string Folded)> Ligatures { get; }

    public IEnumerable<char> Of(char folded) => _byFolded[folded.ToString()].Append(folded);

    /// <summary>Chinese characters, Korean syllables, surrogates and private ones fold to themselves.</summary>
    private static bool MayChange(char character) =>
        character is not ((>= '\u3400' and <= '\u9FFF') or (>= '\uAC00' and <= '\uF8FF') or >= '\uFFFE');
}
