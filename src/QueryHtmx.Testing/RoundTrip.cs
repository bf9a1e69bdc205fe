namespace QueryHtmx;

/// <summary>Checks that values come back from a URL as they went in.</summary>
public static class RoundTrip
{
    /// <summary>Checks that each state reads back with no issue and the same values, and is then written alike.</summary>
    /// <exception cref="InvalidOperationException">One does not. The message says how.</exception>
    public static void Check<T>(params IEnumerable<T> states)
        where T : class, IQueryModel<T>
    {
        var frame = T.TypeSchema.Frame;
        foreach (var state in states)
        {
            var query = frame.Write(state);
            var read = frame.Read(query);
            var lost = Array.Find(frame.Schema.Written, field => !field.IsSameIn(state, read.Value) || (field.Scalar?.Kind == ValueKind.Other && !AreEqual(field.ItemsIn(state), field.ItemsIn(read.Value))));
            Verify(state, query, read.Issues, lost is null ? null : $"{lost.Property.Name} comes back as '{lost.ValueIn(read.Value)}', not '{lost.ValueIn(state)}'.", frame.Write(read.Value));
        }
    }

    /// <summary>Checks the same of a codec's values. Types with an equality of their own are compared by it.</summary>
    /// <exception cref="InvalidOperationException">One does not come back. The message says how.</exception>
    public static void Check<T>(QueryCodec<T> codec, params IEnumerable<T> values)
    {
        foreach (var value in values)
        {
            var text = codec.Write(value);
            var query = "?value=" + FormEncoding.Encode(text);
            var read = QueryKey.Create("value", default!, codec).Read(query);
            var isSame = read.Value is not null && codec.AreEqual(value, read.Value) && AreEqual([value!], [read.Value]);
            Verify(value, query, read.Issues, isSame ? null : $"it comes back as '{read.Value}'.", isSame ? "?value=" + FormEncoding.Encode(codec.Write(read.Value)) : query);
        }
    }

    // A codec's own equality compares what is written, and so cannot see what writing loses.
    private static bool AreEqual(IReadOnlyList<object> before, IReadOnlyList<object> after) => before.Zip(after).All(pair =>
        pair.First.Equals(pair.Second) || !HasValueEquality(pair.First));

    /// <summary>A record that holds a collection compares that by reference, so its equality says nothing here.</summary>
    private static bool HasValueEquality(object value) => value.GetType().GetMethod(nameof(Equals), [typeof(object)])?.DeclaringType != typeof(object)
        && !Array.Exists(value.GetType().GetProperties(), property => property.PropertyType != typeof(string) && property.PropertyType.IsAssignableTo(typeof(System.Collections.IEnumerable)));

    private static void Verify(object? value, string query, IReadOnlyList<QueryIssue> issues, string? difference, string again)
    {
        var fault = issues.Count > 0 ? $"that is rejected. {issues[0].Message}" : difference ?? (again == query ? null : $"after reading it is written as '{again}'.");
        if (fault is not null)
        {
            throw new InvalidOperationException($"'{value}' is written as '{query}', but {fault}");
        }
    }
}
