namespace QueryHtmx;

/// <summary>How much input is read. Input past a limit gives an issue that names the limit.</summary>
public sealed record QueryLimits
{
    internal static readonly QueryLimits Default = new();

    /// <summary>Characters in the query string. Past it, nothing is read. The default is 65,536.</summary>
    public int MaxLength { get; init; } = 65_536;

    /// <summary>Pairs in the query string. Past it, nothing is read. The default is 2,048.</summary>
    public int MaxPairs { get; init; } = 2_048;

    /// <summary>Items in one list or dictionary. The default is 1,024.</summary>
    public int MaxItems { get; init; } = 1_024;

    /// <summary>The largest index, as in <c>tag[7]</c>. The default is 9,999.</summary>
    public int MaxIndex { get; init; } = 9_999;

    /// <summary>Levels of nesting in a JSON value. The default is 32.</summary>
    public int MaxJsonDepth { get; init; } = 32;

    /// <summary>Characters that a compressed value may grow to. The default is 262,144.</summary>
    public int MaxDecompressedLength { get; init; } = 262_144;
}
