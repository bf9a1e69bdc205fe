namespace QueryHtmx;

/// <summary>What a change does to the browser's history.</summary>
public enum QueryHistory
{
    /// <summary>A change adds an entry, and consecutive edits of one text or range control share it.</summary>
    Auto,

    /// <summary>A change adds an entry.</summary>
    Push,

    /// <summary>A change replaces the current entry.</summary>
    Replace,
}
