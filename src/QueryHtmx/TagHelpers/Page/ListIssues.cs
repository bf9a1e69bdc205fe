using System.Globalization;

namespace QueryHtmx;

/// <summary>The issues that only loading a list can find, such as a column that its table lacks.</summary>
internal static class ListIssues
{
    /// <summary>Those of the page's results for a model.</summary>
    public static IEnumerable<QueryIssue> Of(BoundQuery binding, object? viewModel) =>
        from unused in (FacetLabels.ResultsFor(binding, viewModel) as IFacetResults)?.Unused ?? []
        let key = Array.Find(binding.Frame.Schema.Fields, field => PropertyPath.EndsIn(field, unused.Key))!
        select For(unused with { Key = key }, binding.Frame);

    /// <summary>Its reason names the text too, since a key may have many items.</summary>
    public static QueryIssue For((QueryField Key, string Text, string Reason) unused, QueryFrame frame)
    {
        var (key, reason) = (frame.KeyOf(unused.Key), frame.Options.Translate(unused.Reason));
        var format = frame.Options.Translate("Cannot use \"{1}\" for {0}. {2}");
        var message = string.Format(CultureInfo.CurrentCulture, format, key, unused.Text, reason);
        return new(key, unused.Text, message) { Reason = $"“{unused.Text}”. {reason}" };
    }
}
