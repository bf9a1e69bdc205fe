namespace QueryHtmx;

/// <summary>Settings for one read or write.</summary>
public sealed record QueryOptions
{
    internal static readonly QueryOptions Default = new();

    /// <summary>Goes before every key, in place of the model's own <see cref="QueryModelAttribute.Prefix"/>.</summary>
    public string? Prefix { get; init; }

    /// <summary>How much input is read.</summary>
    public QueryLimits Limits { get; init; } = QueryLimits.Default;

    /// <summary>Translates a message, or its template, before its placeholders are filled.</summary>
    public Func<string, string>? Localize { get; init; }

    /// <summary>Hears of an exception in a codec or a rule, of which the visitor reads nothing.</summary>
    internal Action<Exception>? OnException { get; init; }

    internal string Translate(string text) => Localize?.Invoke(text) ?? text;
}
