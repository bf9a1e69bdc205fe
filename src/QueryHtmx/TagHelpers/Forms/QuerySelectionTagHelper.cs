using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Ticks on rows, for a post that acts on several. They are no part of the address, and outlast its changes.</summary>
[HtmlTargetElement("input", Attributes = RowAttribute, TagStructure = TagStructure.WithoutEndTag)]
[HtmlTargetElement("input", Attributes = AllAttribute, TagStructure = TagStructure.WithoutEndTag)]
[HtmlTargetElement(Attributes = CountAttribute)]
public sealed class QuerySelectionTagHelper : TagHelper
{
    private const string RowAttribute = "query-select";
    private const string AllAttribute = "query-select-all";
    private const string CountAttribute = "query-select-count";

    /// <summary>Makes the input a row's checkbox, for this list property of the page. Its <c>value</c> is the row's id.</summary>
    [HtmlAttributeName(RowAttribute)]
    public ModelExpression? Row { get; set; }

    /// <summary>Makes the input a checkbox for all the rows that are shown: those of its table, if it is in one.</summary>
    [HtmlAttributeName(AllAttribute)]
    public ModelExpression? All { get; set; }

    /// <summary>Shows the element's text while rows are ticked, with their number in place of <c>{0}</c>.</summary>
    [HtmlAttributeName(CountAttribute)]
    public ModelExpression? Count { get; set; }

    /// <inheritdoc/>
    public override async Task ProcessAsync(TagHelperContext context, TagHelperOutput output)
    {
        if (Row is not null)
        {
            RenderRow(output, Row);
        }
        else if (All is not null)
        {
            RowBoxes.AllShown(output, All.Name);
        }
        else
        {
            var text = Html.TextOf(await output.GetChildContentAsync())!.Trim();
            output.With("data-query-select-count", Count!.Name).With("data-query-format", text == "" ? "{0}" : text);
            output.With("id", ElementIds.Selection(Count.Name)).With("role", "status").Containing().Content.SetContent("");
        }
    }

    private static void RenderRow(TagHelperOutput input, ModelExpression list)
    {
        if (!RowBoxes.CanHold(list) || input.Attribute("value") is not { Length: > 0 } id)
        {
            throw new InvalidOperationException(
                $"{RowAttribute}=\"{list.Name}\" needs a list property to post to, such as [BindProperty] int[], and the row's id as its value.");
        }

        input.Forbid("name", RowAttribute);
        new RowBoxes(list).ForRow(input, id);
    }
}
