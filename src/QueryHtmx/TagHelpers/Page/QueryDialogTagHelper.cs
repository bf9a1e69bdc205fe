using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A dialog that is open while a key differs from its default. Its content is rendered only then. The script makes it modal.</summary>
[HtmlTargetElement("dialog", Attributes = DialogAttribute)]
public sealed class QueryDialogTagHelper : QueryTagHelper
{
    private const string DialogAttribute = "query-dialog";

    private FormField _key = null!;

    /// <summary>The property that opens it. Mark that <c>[Query(ResetOthers = false)]</c>, so that the page number stays.</summary>
    [HtmlAttributeName(DialogAttribute)]
    public ModelExpression For { get; set; } = null!;

    private bool IsOpen => !_key.Field.IsSameIn(_key.Binding.Model, _key.Binding.Frame.Defaults);

    private protected override void Open(TagHelperContext context) => _key = FieldOf(For, DialogAttribute);

    private protected override bool HasChildren(TagHelperOutput output)
    {
        if (!IsOpen)
        {
            output.Content.SetContent("");
        }

        return true;
    }

    private protected override void Render(TagHelperOutput output)
    {
        if (_key.Field.Options.Shallow)
        {
            throw new InvalidOperationException($"{DialogAttribute} cannot open '{_key.Key}' without a request, since the server renders its content. Remove Shallow from it.");
        }

        output.With("id", View.Ids.Take(ElementIds.Dialog(_key.Key), output.Attribute("id"))).With("data-query-dialog", _key.Key).WithFlag("open", IsOpen).WithFlag("data-query-open", IsOpen);
    }
}
