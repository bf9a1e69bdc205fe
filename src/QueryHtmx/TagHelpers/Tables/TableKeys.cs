using System.Globalization;

namespace QueryHtmx;

/// <summary>The keys of one <see cref="QueryTable"/> on the page.</summary>
internal sealed class TableKeys(BoundQuery binding, string path)
{
    public BoundQuery Binding => binding;

    public FormField Sort => KeyOf(nameof(QueryTable.Sort));

    public FormField Hide => KeyOf(nameof(QueryTable.Hide));

    public FormField Show => KeyOf(nameof(QueryTable.Show));

    public FormField Where => KeyOf(nameof(QueryTable.Where));

    public FormField Match => KeyOf(nameof(QueryTable.Match));

    /// <summary>Whether a field is one of any table's, which have their own parts and so get no plain chips.</summary>
    public static bool Holds(QueryFrame frame, QueryField field) =>
        field.Property.Name.Contains('.', StringComparison.Ordinal)
        && PropertyPath.Of(frame.Schema.ModelType, field.Property.Name)[^1].DeclaringType == typeof(QueryTable);

    /// <summary>
    /// The issues of the page's table for a model. Only the list can find them, since it knows the columns.
    /// </summary>
    public static IEnumerable<QueryIssue> IssuesOf(BoundQuery binding, object? viewModel)
    {
        var (frame, fields) = (binding.Frame, binding.Frame.Schema.Fields);
        var results = Array.Exists(fields, field => Holds(frame, field))
            ? FacetLabels.ResultsFor(binding, viewModel)
            : null;
        return from refusal in (results as ITableResults)?.Table?.Refusals ?? []
               let key = frame.KeyOf(Array.Find(fields, field => PropertyPath.EndsIn(field, refusal.Key))!)
               select IssueOf(key, refusal.Text, refusal.Reason, frame.Options);
    }

    /// <summary>Its reason names the text too, since a key has many items.</summary>
    public static QueryIssue IssueOf(string key, string text, string reason, QueryOptions options)
    {
        var format = options.Translate("Cannot use \"{1}\" for {0}. {2}");
        var message = string.Format(CultureInfo.CurrentCulture, format, key, text, options.Translate(reason));
        return new(key, text, message) { Reason = $"“{text}”. {options.Translate(reason)}" };
    }

    public string Translate(string text) => binding.Frame.Options.Translate(text);

    /// <summary>A translated phrase with a column's label, or the like, in place of <c>{0}</c>.</summary>
    public string Phrase(string format, string part) =>
        Translate(format).Replace("{0}", part, StringComparison.Ordinal);

    public string LabelOf(ColumnView column) => Translate(column.Label);

    /// <summary>The state with one item of a list added or taken out, and without some that are of no use.</summary>
    public object Toggled(FormField list, string item, params IEnumerable<string> useless)
    {
        var items = list.Field.ItemsIn(binding.Model).Except(useless).ToList().Toggle(item);
        return binding.Frame.With(binding.Model, list.Field, list.Field.FromItems(items));
    }

    private FormField KeyOf(string property)
    {
        var field = Array.Find(binding.Frame.Schema.Fields, field => field.Property.Name == $"{path}.{property}")!;
        return new(binding, field, field, binding.Frame.KeyOf(field));
    }
}
