using System.Text;

namespace QueryHtmx;

/// <summary>A model within a group, read and written by its own schema under the group's key.</summary>
internal static class NestedModel
{
    /// <summary>The value of the model's own key where none of its fields would show that it is there.</summary>
    public const string Present = "true";

    /// <summary>
    /// Reads the model from pairs whose keys are relative to it. Returns null where neither a field nor the model's own
    /// key says that it is there, so that a form's empty controls create nothing.
    /// </summary>
    public static object? Read(ref QueryReader reader, QueryField group, string key, QuerySchema schema, object? defaults, IEnumerable<(int Pair, string? Key)> pairs, out bool isCleared)
    {
        var query = new StringBuilder("?");
        bool? isPresent = null;
        var hasValue = false;
        foreach (var (pair, member) in pairs)
        {
            if (member is not null)
            {
                hasValue |= !reader.Value(pair).IsWhiteSpace();
                query.Append(FormEncoding.Encode($"{key}.{member}")).Append('=').Append(reader.EncodedValue(pair).ToString().Replace("#", "%23", StringComparison.Ordinal)).Append('&');
            }
            else if (reader.Value(pair).ToString() is var text && (text == Present || ExpectBlank(ref reader, group, text)))
            {
                isPresent ??= text == Present;
            }
        }

        // The outer query has passed the limits of length, which longer keys must not now break.
        var options = reader.Frame.Options with { Prefix = key + ".*", Limits = reader.Limits with { MaxLength = int.MaxValue, MaxPairs = int.MaxValue } };
        var frame = new QueryFrame(schema, defaults, options);
        var read = frame.Read(query.ToString());
        isCleared = isPresent == false;
        var exists = isPresent == true || (hasValue && read.IsValid) || !schema.AreSame(read.Value, frame.Defaults);
        foreach (var issue in read.Issues.Where(issue => exists || issue.Value != ""))
        {
            reader.Report(issue);
        }

        return exists ? read.Value : null;
    }

    public static void Write(ref QueryWriter writer, string encodedKey, QuerySchema schema, object model, object defaults)
    {
        if (schema.AreSame(model, defaults))
        {
            writer.Key(encodedKey);
            writer.Value(Present);
        }

        var outer = writer.Prefix;
        writer.Prefix = $"{outer}{encodedKey}.";
        foreach (var field in schema.Written)
        {
            field.Write(ref writer, model, defaults);
        }

        writer.Prefix = outer;
    }

    /// <summary>A group's own key can only say that the group is empty.</summary>
    public static bool ExpectBlank(ref QueryReader reader, QueryField group, string text)
    {
        if (!string.IsNullOrWhiteSpace(text))
        {
            reader.Report(group, text, "Its values belong under longer keys, after a dot.");
        }

        return string.IsNullOrWhiteSpace(text);
    }

    /// <summary>The field at a property path such as <c>.Min</c>, and its key.</summary>
    public static (QueryField Field, string Key)? Member(QuerySchema schema, string path)
    {
        foreach (var field in schema.Fields.Where(field => path.StartsWith("." + field.Property.Name, StringComparison.Ordinal)))
        {
            var rest = path[(1 + field.Property.Name.Length)..];
            if (rest == "")
            {
                return (field, field.Key);
            }

            if (field.Member(rest) is var (inner, key))
            {
                return (inner, $"{field.Key}.{key}");
            }
        }

        return null;
    }
}
