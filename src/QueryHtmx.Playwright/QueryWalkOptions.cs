using Microsoft.Playwright;

namespace QueryHtmx;

/// <summary>How long a walk is, and what it may touch.</summary>
public sealed class QueryWalkOptions
{
    /// <summary>How many bursts of two to five actions it takes. The default is 20.</summary>
    public int Rounds { get; init; } = 20;

    /// <summary>Fixes its choices. The default is 1, so that a test takes the same walk each time.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The longest delay of a request. The default is 250 ms.</summary>
    public TimeSpan Latency { get; init; } = TimeSpan.FromMilliseconds(250);

    /// <summary>CSS selectors of parts that it neither touches nor compares, such as a clock.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];

    /// <summary>CSS selectors of buttons and links that it clicks too, although they post or call a handler.</summary>
    public IReadOnlyList<string> Allow { get; init; } = [];

    /// <summary>A check of your own, which runs after each round and throws to fail.</summary>
    public Func<IPage, Task>? Check { get; init; }

    /// <summary>Actions to take in place of random ones, one to a line, as a failed walk has printed them.</summary>
    public string? Replay { get; init; }
}
