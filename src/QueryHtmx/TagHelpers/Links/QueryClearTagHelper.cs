using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A link that returns keys to the page's defaults.</summary>
[HtmlTargetElement("a", Attributes = ClearAttribute)]
public sealed class QueryClearTagHelper : QueryLinksTagHelper
{
    private const string ClearAttribute = "query-clear";

    /// <summary>One property, or a bound model for all of its keys but the shallow ones.</summary>
    [HtmlAttributeName(ClearAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>Clears only these properties of the model, named with <c>nameof</c>.</summary>
    [HtmlAttributeName(KeySelection.KeysAttribute)]
    public string[]? Keys { get; set; }

    /// <summary>Keeps these properties of the model, named with <c>nameof</c>.</summary>
    [HtmlAttributeName(KeySelection.ExceptAttribute)]
    public string[]? Except { get; set; }

    /// <summary>Gives the link the <c>hidden</c> attribute while there is nothing to clear.</summary>
    [HtmlAttributeName("query-auto-hide")]
    public bool AutoHide { get; set; }

    private protected override bool HasChildren(TagHelperOutput output) => false;

    private protected override void Render(TagHelperOutput output)
    {
        var binding = ExpressionResolver.TryModel(Page, ViewContext, For, ClearAttribute);
        var key = binding is null ? FieldOf(For, ClearAttribute) : null;
        binding ??= key!.Binding;
        var frame = binding.Frame;
        var fields = key is null ? KeySelection.Of(frame, Keys, Except, field => !field.Options.Shallow) : [key.Field];

        // A page number alone is not worth clearing, unless it is all that the link is for.
        var isClear = fields.TrueForAll(field => !binding.HasIssue(field) && (field.IsSameIn(binding.Model, frame.Defaults) || (key is null && !KeySelection.IsFilter(field))));
        Link(output, binding, frame.Reset(binding.Model, fields.Contains), fields.Contains).WithFlag("hidden", AutoHide && isClear);
    }
}
