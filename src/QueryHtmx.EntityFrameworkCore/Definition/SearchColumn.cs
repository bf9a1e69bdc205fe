namespace QueryHtmx;

/// <summary>Text that a search looks in, or a collection of such text.</summary>
internal sealed record SearchColumn(Column Column, TextKind Kind = TextKind.Plain);

internal enum TextKind
{
    Plain,

    /// <summary>It holds what <see cref="Folding"/> gives.</summary>
    Folded,

    /// <summary>Its punctuation does not count.</summary>
    Code,
}

/// <summary>Where in some text a term must stand.</summary>
internal enum TermPlace
{
    Anywhere,
    WordStart,
    Start,
    Whole,
}
