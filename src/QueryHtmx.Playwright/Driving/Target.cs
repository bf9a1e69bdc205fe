namespace QueryHtmx;

/// <summary>An element that an action could mean. script/targets.ts describes it.</summary>
internal sealed record Target
{
    public int Index { get; init; }

    /// <summary>"checkbox", "radio" or "other".</summary>
    public string Type { get; init; } = "";

    public string Value { get; init; } = "";

    public bool IsTicked { get; init; }

    /// <summary>The values that it offers, if it is a select.</summary>
    public string[]? Options { get; init; }

    public string Text { get; init; } = "";

    public string? Label { get; init; }

    public string? Url { get; init; }

    /// <summary>The orders of a column's link, as a query.</summary>
    public string? Orders { get; init; }

    /// <summary>Its form's place among the document's, or -1.</summary>
    public int Form { get; init; }

    /// <summary>Whether its edits wait for its form's button.</summary>
    public bool Waits { get; init; }

    /// <summary>False while it is disabled, hidden, or behind a modal dialog.</summary>
    public bool IsInReach { get; init; }

    /// <summary>Whether a pointer can get at it, with no widget or closed drawer in the way.</summary>
    public bool IsPlain { get; init; }

    public bool IsBox => Type != "other";
}
