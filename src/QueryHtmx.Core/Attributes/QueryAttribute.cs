namespace QueryHtmx;

/// <summary>Says how a property appears in the URL. On an enum member, gives its name there.</summary>
/// <param name="name">The key. By default it is the property's name in camelCase. On a nested model, <c>""</c> puts its keys beside the parent's.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter | AttributeTargets.Field)]
public sealed class QueryAttribute(string? name = null) : Attribute
{
    /// <summary>The key, or an enum member's name in the URL.</summary>
    public string? Name { get; } = name;

    /// <summary>Earlier names, which are read but never written, so that bookmarks survive a rename.</summary>
    public string[]? FormerNames { get; set; }

    /// <summary>Keeps the property out of the URL.</summary>
    public bool Ignore { get; set; }

    /// <summary>Takes the value from the route parameter of this name, not from the query string. A list takes a catch-all's segments.</summary>
    public bool InPath { get; set; }

    /// <summary>How a list is written.</summary>
    public QueryListStyle List { get; set; }

    /// <summary>Joins a list's items with this punctuation mark or space.</summary>
    public char Separator { get; set; }

    /// <summary>A built-in way to write a number, a date or a moment.</summary>
    public QueryFormat Format { get; set; }

    /// <summary>A <see cref="QueryCodec{T}"/> for the value, or for each of its items.</summary>
    public Type? Codec { get; set; }

    /// <summary>Writes the value as JSON, with this <c>JsonSerializerContext</c>.</summary>
    public Type? Json { get; set; }

    /// <summary>Compresses the value as lz-string's <c>compressToEncodedURIComponent</c> does.</summary>
    public bool Compress { get; set; }

    /// <summary>An <see cref="IEqualityComparer{T}"/> that decides when two values are the same state.</summary>
    public Type? Comparer { get; set; }

    /// <summary>A <see cref="QueryLookup{TId, T}"/> that loads the object which the value, or each item, is the id of.</summary>
    public Type? Lookup { get; set; }

    /// <summary>Writes the key even when it has its default value. Unless it is set, the model's <c>KeepDefaults</c> decides.</summary>
    public bool KeepDefault
    {
        get => ChosenKeepDefault ?? false;
        set => ChosenKeepDefault = value;
    }

    /// <summary>Removes white space around text.</summary>
    public bool Trim { get; set; }

    /// <summary>Moves a value outside its <c>[Range]</c> to the nearest end, instead of rejecting it.</summary>
    public bool Clamp { get; set; }

    /// <summary>Returns to its default when another key of the model changes, as a page number should.</summary>
    public bool ResetOnChange { get; set; }

    /// <summary>Returns to its default when this other property changes, as a city does with its country. Name it with <c>nameof</c>.</summary>
    public string? ResetOn { get; set; }

    /// <summary>Whether a change of this key resets the <see cref="ResetOnChange"/> keys. Turn it off for an open dialog.</summary>
    public bool ResetOthers { get; set; } = true;

    /// <summary>Whether a change of this key adds a history entry.</summary>
    public QueryHistory History { get; set; }

    /// <summary>Changes in the browser with no request, as a tab or a view mode may. It resets no other key.</summary>
    public bool Shallow { get; set; }

    /// <summary>Milliseconds without an edit before one is sent. By default 300 for text, else none.</summary>
    public int Debounce { get; set; } = -1;

    /// <summary>Sends edits while they go on, at most once in this many milliseconds. By default 350 for a slider.</summary>
    public int Throttle { get; set; } = -1;

    internal bool? ChosenKeepDefault { get; private set; }
}
