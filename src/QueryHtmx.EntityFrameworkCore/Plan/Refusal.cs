namespace QueryHtmx;

/// <summary>A key whose value the list cannot use.</summary>
internal sealed record Refusal(QueryField Field, string Reason)
{
    private const string OutOfRange = "It is too large or too small.";

    /// <summary>
    /// The filter's condition. Where a key's lambda overflows, as <c>query.Min * 100</c> can, the visitor is told.
    /// </summary>
    public static Condition? ConditionOrRefusal(Filter filter, ListRequest request)
    {
        try
        {
            return filter.ConditionFor(request);
        }
        catch (Exception exception) when (StateArithmetic.IsOutOfRange(exception))
        {
            return new Condition.Refused(OutOfRange);
        }
    }

    /// <summary>
    /// A lambda does not say which keys it reads. So the key at fault is one that mends the filter by being reset.
    /// </summary>
    public static Refusal Of(Condition.Refused refused, Filter filter, ListRequest request)
    {
        var frame = request.Frame;
        bool IsRefusedAfter(Func<QueryField, bool> isReset) =>
            ConditionOrRefusal(
                filter, request with { Query = frame.Reset(request.Query, isReset) }) is Condition.Refused;

        // A switch may turn the filter on, but it is not what is too large.
        var suspects = frame.Changes(frame.Defaults, request.Query)
            .OrderBy(field => field.ValueIn(request.Query) is bool or Enum);
        var culprit = refused.Field
            ?? suspects.FirstOrDefault(suspect => !IsRefusedAfter(field => field == suspect))
            ?? suspects.FirstOrDefault(
                suspect => !IsRefusedAfter(_ => true) && IsRefusedAfter(field => field != suspect));
        if (culprit is null)
        {
            // It fails whatever the visitor does, so the developer should see the lambda's own exception.
            filter.ConditionFor(request);
            throw new InvalidOperationException($"A filter of this list cannot use its value. {refused.Reason}");
        }

        return new(culprit, refused.Reason);
    }

    public QueryIssue AsIssue(object query, QueryFrame frame)
    {
        var (key, text) = (frame.KeyOf(Field), string.Join(", ", Field.TextsIn(query)));
        return new(key, text, $"Cannot use the value of {key}. {Reason}") { Reason = Reason };
    }
}
