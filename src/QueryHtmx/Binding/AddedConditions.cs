namespace QueryHtmx;

/// <summary>
/// A form cannot join a column, an operator and a value into one pair. So it sends them apart, and this joins them.
/// </summary>
internal static class AddedConditions
{
    /// <summary>The same query, with a pair for each condition that its controls add to a model's table.</summary>
    public static string In(string query, QueryFrame frame)
    {
        var mayAdd = query.Contains(ReservedKeys.Add, StringComparison.Ordinal)
            || query.Contains(ReservedKeys.Operator, StringComparison.Ordinal);
        var pairs = mayAdd ? QueryPairs.Read(query) : null;
        if (pairs is null || pairs.Count > frame.Options.Limits.MaxPairs)
        {
            return query;
        }

        var added = pairs.Select(pair => ConditionOf(pair.Key, pair.Value, pairs))
            .OfType<(string Key, ConditionText Text)>()
            .Where(each => frame.Owns(each.Key))
            .ToList();
        return added.Aggregate(pairs, (all, each) => all.With(each.Key, With(all.GetAll(each.Key), each.Text)))
            .ToQueryString();
    }

    /// <summary>
    /// The script sends only the controls that have changed, so a value's name holds its usual operator.
    /// </summary>
    private static (string Key, ConditionText Text)? ConditionOf(string name, string value, QueryPairs pairs)
    {
        if (PartsOf(name, ReservedKeys.Operator) is [var owner, var emptied])
        {
            return NeedsNoValue(value) ? (owner, new(emptied, value, "")) : null;
        }

        if (PartsOf(name, ReservedKeys.Add) is not [var key, var column, var usual] || string.IsNullOrWhiteSpace(value))
        {
            return null;
        }

        // Periods have a control of their own, beside that for a date.
        var chosen = usual == Operator.During.Name
            ? usual
            : pairs.Get($"{ReservedKeys.Operator}{key}:{column}") ?? usual;
        return NeedsNoValue(chosen) ? null : (key, new(column, chosen, value));
    }

    private static string[] PartsOf(string name, string prefix) =>
        name.StartsWith(prefix, StringComparison.Ordinal) ? name[prefix.Length..].Split(':') : [];

    private static bool NeedsNoValue(string name) => name == Operator.Empty.Name || name == Operator.Filled.Name;

    /// <summary>A further "any of" joins the column's earlier one, since a select gives one value at a time.</summary>
    private static IEnumerable<string> With(IReadOnlyList<string> texts, ConditionText added)
    {
        var conditions = texts.Where(text => text != "").ToList();
        var earlier = conditions.FindIndex(text => ConditionText.Read(text) with { Value = added.Value } == added);
        if (earlier < 0 || added.Operator != Operator.AnyOf.Name)
        {
            return conditions.Union([$"{added}"]);
        }

        conditions[earlier] += $",{added.Value}";
        return conditions;
    }
}
