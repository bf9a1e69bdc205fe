namespace QueryHtmx;

/// <summary>The query that a request asks one model to read. For a link or an edit, that is the URL's own.</summary>
internal static class RequestedQuery
{
    public static string For(QueryFrame frame, Step step)
    {
        if (step.Sender is { } sender)
        {
            return OfPost(frame, sender, step.Query);
        }

        return AddedConditions.In(step.IsFromPlainForm ? OfPlainForm(frame, step) : step.Query, frame);
    }

    /// <summary>
    /// A post has the state of the page that sent it, since its action often lacks that, as asp-page-handler's does. The
    /// keys that the action does hold win, except shallow ones, which may have changed since it was written.
    /// </summary>
    private static string OfPost(QueryFrame frame, string sender, string action)
    {
        var own = QueryPairs.Decode(UrlParts.QueryOf(action), key => frame.Find(key).Field is { Options.Shallow: false });
        var given = own.Select(pair => frame.Find(pair.Key).Field).ToHashSet();
        var others = QueryPairs.Read(sender).Where(pair => !given.Contains(frame.Find(pair.Key).Field));
        return new QueryPairs(others.Concat(own)).ToQueryString();
    }

    /// <summary>
    /// For a key whose controls cannot send the state as it is, the form says what they send when left alone. Only the
    /// difference to that is the visitor's doing.
    /// </summary>
    private static string OfPlainForm(QueryFrame frame, Step step)
    {
        var pairs = QueryPairs.Read(step.Query);
        if (pairs.Get(ReservedKeys.Shown) is not { } untouched || pairs.Count > frame.Options.Limits.MaxPairs)
        {
            return step.Query;
        }

        var (shown, from) = (QueryPairs.Decode(untouched), QueryPairs.Read(step.From));
        if (shown.Count > frame.Options.Limits.MaxPairs)
        {
            return "?" + untouched;
        }

        foreach (var key in shown.Select(pair => pair.Key).Distinct().Where(frame.Owns))
        {
            var isList = frame.Find(key).Field!.Shape == FieldShape.List;
            pairs = pairs.With(key, Edited(shown.GetAll(key), pairs.GetAll(key), isList) ?? from.GetAll(key));
        }

        return pairs.With(ReservedKeys.Shown).With(ReservedKeys.From).ToQueryString();
    }

    /// <summary>The values of a key after the visitor's edits, or null if there were none.</summary>
    private static IEnumerable<string>? Edited(IReadOnlyList<string> shown, IReadOnlyList<string> sent, bool isList)
    {
        var (added, removed) = (Surplus(sent, shown), Surplus(shown, sent));
        if (added.Count == 0 && removed.Count == 0)
        {
            return null;
        }

        // Of a single key's values the first counts.
        var kept = shown.Except(removed);
        return isList ? kept.Union(added) : added.Union(kept);
    }

    /// <summary>The values that one list holds more often than another.</summary>
    private static List<string> Surplus(IReadOnlyList<string> values, IReadOnlyList<string> others)
    {
        var counts = others.CountBy(value => value).ToDictionary();
        var surplus = values.CountBy(value => value).Where(value => value.Value > counts.GetValueOrDefault(value.Key));
        return [.. surplus.Select(value => value.Key)];
    }
}
