namespace QueryHtmx;

/// <summary>How a list is written.</summary>
public enum QueryListStyle
{
    /// <summary><c>tag=a&amp;tag=b</c>, as forms send it.</summary>
    Repeat,

    /// <summary><c>tag=a,b</c>.</summary>
    Comma,

    /// <summary><c>tag=["a","b"]</c>.</summary>
    Json,
}
