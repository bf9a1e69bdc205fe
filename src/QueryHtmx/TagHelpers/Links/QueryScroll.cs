namespace QueryHtmx;

/// <summary>Where the page scrolls after a change.</summary>
public enum QueryScroll
{
    /// <summary>It stays where it is.</summary>
    Stay,

    /// <summary>It goes to the top, as after a real load.</summary>
    Top,
}
