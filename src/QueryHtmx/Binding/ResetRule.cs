namespace QueryHtmx;

/// <summary>Applies <c>ResetOnChange</c> and <c>ResetOn</c> to a form's edit. A link's resets are in its address already.</summary>
internal static class ResetRule
{
    public static QueryResult<object> Apply(QueryResult<object> read, Step step)
    {
        var (frame, _, pathValues, _) = read.Source;
        return step.From is null or "" || (step.Kind != StepKind.Edit && !step.IsFromPlainForm) ? read : Apply(read, step, frame.Read(step.From, pathValues).Value);
    }

    private static QueryResult<object> Apply(QueryResult<object> read, Step step, object from)
    {
        var (frame, url, pathValues, _) = read.Source;
        bool IsSetByStep(QueryField field) => step.IsFromPlainForm ? !field.IsSameIn(from, read.Value) : step.SetKeys.Any(key => frame.Find(key).Field == field);

        var reset = Array.FindAll(frame.Schema.Written, field => field.ResetBy.Length > 0 && !IsSetByStep(field) && frame.Resets(from, read.Value, field)
            && !(read.IsValid && field.IsSameIn(read.Value, frame.Defaults)));
        if (reset.Length == 0)
        {
            return read;
        }

        // As text, so that a rejected page number goes too.
        var kept = QueryPairs.Read(url).Where(pair => !reset.Contains(frame.Find(pair.Key).Field));
        return frame.Read(new QueryPairs(kept.Concat(reset.SelectMany(field => frame.PairsOf(field, frame.Defaults)))).ToQueryString(), pathValues);
    }
}
