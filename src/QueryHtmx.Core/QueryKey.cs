namespace QueryHtmx;

/// <summary>Makes a single typed key, for when a model would be too much.</summary>
public static class QueryKey
{
    /// <summary>A key with one value: <c>QueryKey.Create("page", 1)</c>.</summary>
    /// <param name="name">The key.</param>
    /// <param name="defaultValue">The value that is left out of URLs.</param>
    /// <param name="codec">Needed unless the type is text, a bool, a number, a Guid, a date or a time, or a nullable one.</param>
    public static QueryKey<T> Create<T>(string name, T defaultValue, QueryCodec<T>? codec = null) =>
        new(QueryField.Value(Describe(name, QueryListStyle.Repeat), QueryKey<T>.Unwrap, codec ?? DefaultCodecs.For<T>()), defaultValue);

    /// <summary>A key with a list of values, which is empty by default.</summary>
    /// <param name="name">The key.</param>
    /// <param name="style">How the list is written.</param>
    /// <param name="codec">Needed unless the items are text, bools, numbers, Guids, dates or times.</param>
    public static QueryKey<IReadOnlyList<T>> CreateList<T>(string name, QueryListStyle style = QueryListStyle.Repeat, QueryCodec<T>? codec = null) =>
        new(QueryField.List(Describe(name, style), QueryKey<IReadOnlyList<T>>.Unwrap, codec ?? DefaultCodecs.For<T>(), items => items), []);

    private static QueryProperty Describe(string name, QueryListStyle style)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return new(name, name, new QueryAttribute { List = style });
    }
}

/// <summary>One typed key, read and written by the same rules as a model's.</summary>
/// <typeparam name="T">The type of its value.</typeparam>
public sealed class QueryKey<T>
{
    private readonly QueryFrame _frame;

    internal QueryKey(QueryField<T> field, T defaultValue)
    {
        Name = field.Key;
        _frame = new QueryFrame(new QuerySchema(
            new QueryModelAttribute(),
            [field],
            () => new Holder(defaultValue),
            (ref reader, defaults) => new Holder(field.Read(ref reader, Unwrap(defaults)))));
    }

    /// <summary>The key.</summary>
    public string Name { get; }

    /// <summary>Reads the key from a query string, a path or a whole URL. No input makes it throw.</summary>
    public QueryResult<T> Read(string? url)
    {
        var read = _frame.Read(url);
        return read.With(Unwrap(read.Value));
    }

    /// <summary>The URL with the key set. Its other keys and its fragment stay.</summary>
    public string Set(string url, T value) => _frame.WriteInto(url, new Holder(value));

    /// <summary>The URL without the key, in any of its spellings.</summary>
    public string Remove(string url) => _frame.WriteInto(url, _frame.Defaults);

    internal static T Unwrap(object holder) => ((Holder)holder).Value;

    private sealed record Holder(T Value);
}
