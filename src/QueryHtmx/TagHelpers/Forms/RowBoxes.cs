using System.Collections;
using System.Globalization;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>The checkboxes of rows, for a list property of the page or a <see cref="QuerySelection"/>.</summary>
internal sealed class RowBoxes(ModelExpression selection, string? form = null)
{
    /// <summary>After a post that shows the page again, its rows are still ticked.</summary>
    private readonly IEnumerable<string?> _posted = selection.Model switch
    {
        QuerySelection { All: null } own => own.Ids,
        IEnumerable items => items.Cast<object>().Select(item => Convert.ToString(item, CultureInfo.InvariantCulture)),
        _ => [],
    };

    public static bool CanHold(ModelExpression selection) =>
        selection.Metadata.IsEnumerableType || selection.Metadata.ModelType == typeof(QuerySelection);

    /// <summary>The script shows it, since it does nothing without.</summary>
    public static TagHelperOutput AllShown(TagHelperOutput input, string name) =>
        input.With("type", "checkbox").With("data-query-select-all", name).WithFlag("hidden");

    public TagHelperOutput ForRow(TagHelperOutput input, string id) => input
        .With("type", "checkbox").With("name", selection.Name).With("id", ElementIds.Selection(selection.Name, id))
        .With("data-query-select", selection.Name).With("autocomplete", "off").With("form", form)
        .WithFlag("checked", _posted.Contains(id));
}
