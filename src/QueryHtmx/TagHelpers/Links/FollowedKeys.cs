namespace QueryHtmx;

/// <summary>Tells the script which shallow keys a link to another path takes along, because its model holds one of this page's.</summary>
internal static class FollowedKeys
{
    /// <summary>The link's keys in order, as a query string. One that follows has the value "our key=its default". Null if none follows.</summary>
    public static string? Of(PageState page, QueryFrame frame, object target, string url)
    {
        if (!frame.Schema.HasShallowFields)
        {
            return null;
        }

        var written = QueryPairs.Read(url).Select(pair => pair.Key).Distinct().ToList();
        var keys = new List<KeyValuePair<string, string>>();
        foreach (var field in frame.Schema.Written)
        {
            if (RuleFor(page, frame, target, field) is { } rule)
            {
                keys.Add(new(frame.KeyOf(field), rule));
            }
            else
            {
                keys.AddRange(written.Where(key => frame.Find(key).Field == field).Select(key => KeyValuePair.Create(key, "")));
            }
        }

        return keys.Exists(key => key.Value != "") ? new QueryPairs(keys).ToQueryString().TrimStart('?') : null;
    }

    /// <summary>A key follows if it is the same property as one of this page's, and has that one's value.</summary>
    private static string? RuleFor(PageState page, QueryFrame frame, object target, QueryField field)
    {
        if (!field.Options.Shallow)
        {
            return null;
        }

        var texts = field.TextsIn(target);
        foreach (var binding in page.Written)
        {
            foreach (var own in binding.Frame.Schema.Written.Where(own => own.Options.Shallow))
            {
                var isSameProperty = DeclarationOf(binding.Frame.Schema, own) == DeclarationOf(frame.Schema, field);
                if (isSameProperty && own.TextsIn(binding.Model).SequenceEqual(texts))
                {
                    var fallback = field.ControlTextsIn(frame.Defaults).DefaultIfEmpty("");
                    return QueryPairs.Read(null).With(binding.Frame.KeyOf(own), fallback).ToQueryString()[1..];
                }
            }
        }

        return null;
    }

    private static (Type? Model, string Name) DeclarationOf(QuerySchema schema, QueryField field)
    {
        var property = PropertyPath.Of(schema.ModelType, field.Property.Name)[^1];
        return (property.DeclaringType, property.Name);
    }
}
