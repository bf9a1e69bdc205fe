namespace QueryHtmx;

/// <summary>Keys that belong to one request: no model may own them, and they are never carried along. The generator shares this file.</summary>
internal static class ReservedKeys
{
    public const string Handler = "handler";

    /// <summary>Marks a form that was sent without script. It holds the query that the form was rendered at, where the server needs that.</summary>
    public const string From = "__from";

    /// <summary>What such a form sends when it is left alone, for the keys where that is not the state.</summary>
    public const string Shown = "__shown";

    /// <summary>Starts the name of a box that searches a key's choices. That key follows.</summary>
    public const string Find = "__find.";

    /// <summary>
    /// Starts the name of a control whose value adds a condition to a table, as in <c>__add.where:total:gte</c>.
    /// </summary>
    public const string Add = "__add.";

    /// <summary>Starts the name of the control that gives it another operator, as in <c>__op.where:total</c>.</summary>
    public const string Operator = "__op.";

    private static readonly string[] Prefixes = [Find, Add, Operator];

    private static readonly HashSet<string> All = new(StringComparer.OrdinalIgnoreCase) { Handler, From, Shown, "__Invariant", "__RequestVerificationToken" };

    public static bool Contains(string key) =>
        All.Contains(key)
            || (key is ['_', ..] && Array.Exists(Prefixes, start => key.StartsWith(start, StringComparison.Ordinal)));

    /// <summary>Whether no model may own a key. That includes every key that a later version might need.</summary>
    public static bool IsTaken(string key) => Contains(key) || key.StartsWith("__", StringComparison.Ordinal);
}
