namespace QueryHtmx;

/// <summary>A built-in way to write a number, a date or a moment.</summary>
public enum QueryFormat
{
    /// <summary>The type's usual form.</summary>
    Default,

    /// <summary>A <see cref="DateTime"/> or <see cref="DateTimeOffset"/> as seconds since 1970, UTC.</summary>
    UnixSeconds,

    /// <summary>A <see cref="DateTime"/> or <see cref="DateTimeOffset"/> as milliseconds since 1970, UTC.</summary>
    UnixMilliseconds,

    /// <summary>An integer in hexadecimal digits.</summary>
    Hex,

    /// <summary>An index that starts at 0 in code and at 1 in the URL.</summary>
    OneBased,

    /// <summary>A <see cref="DateOnly"/> as its month, such as <c>2024-03</c>. It is read as the month's first day.</summary>
    Month,

    /// <summary>A <see cref="DateOnly"/> as its ISO week, such as <c>2024-W10</c>. It is read as the week's Monday.</summary>
    Week,
}
