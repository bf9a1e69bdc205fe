namespace QueryHtmx;

/// <summary>Finds the controls of <c>query-filters</c> for a condition, by their names.</summary>
internal static class ConditionControls
{
    /// <summary>The text to put into each control, in their order.</summary>
    /// <param name="where">The table's key for its conditions.</param>
    /// <param name="condition">As the URL has it, such as <c>total:gte:100</c>.</param>
    /// <param name="names">The names of the page's controls.</param>
    public static List<(string Name, string Text)> For(ModelKey where, string condition, IEnumerable<string?> names)
    {
        var (column, relation, value) = ConditionText.Read(condition);
        var start = $"{ReservedKeys.Add}{where.Name}:{column}:";
        if (relation == Operator.During.Name)
        {
            return [(start + relation, value)];
        }

        var box = names.FirstOrDefault(name => name?.StartsWith(start, StringComparison.Ordinal) == true);
        var select = ($"{ReservedKeys.Operator}{where.Name}:{column}", relation);
        return box is null || value == "" ? [select] : [select, (box, value)];
    }
}
