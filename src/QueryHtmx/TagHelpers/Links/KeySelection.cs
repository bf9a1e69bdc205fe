namespace QueryHtmx;

/// <summary>Chooses some of a model's keys by <c>query-keys</c> and <c>query-except</c>.</summary>
internal static class KeySelection
{
    public const string KeysAttribute = "query-keys";
    public const string ExceptAttribute = "query-except";

    /// <summary>The fields named in <paramref name="keys"/>, or else those that are usual, less those named in <paramref name="except"/>.</summary>
    public static List<QueryField> Of(QueryFrame frame, string[]? keys, string[]? except, Func<QueryField, bool> isUsual)
    {
        var (chosen, left) = (keys is null ? isUsual : frame.Select(keys).Contains, frame.Select(except ?? []));
        return [.. frame.Schema.Fields.Where(field => !field.IsInPath && chosen(field) && !left.Contains(field))];
    }

    /// <summary>Whether a key narrows or orders the results, unlike a page number, a dialog or a tab.</summary>
    public static bool IsFilter(QueryField field) => field.ResetOthers && !field.Options.ResetOnChange;
}
