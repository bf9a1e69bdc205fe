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
