namespace QueryHtmx;

/// <summary>Text in a URL that could not be used.</summary>
/// <param name="Key">The key as it is written, or <c>""</c> when the whole query was refused.</param>
/// <param name="Value">The text as it came, decoded.</param>
/// <param name="Message">Sentences that name the key, the text and the cause.</param>
public sealed record QueryIssue(string Key, string Value, string Message)
{
    /// <summary>The cause alone, for showing next to a control.</summary>
    public string Reason { get; init; } = Message;
}
