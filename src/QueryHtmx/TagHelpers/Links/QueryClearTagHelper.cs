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
        var model = ExpressionResolver.TryModel(View, ViewContext, For, ClearAttribute);
        var (binding, fields) = model is null ? Property() : (model, KeySelection.Of(model.Frame, Keys, Except, field => !field.Options.Shallow));
        var frame = binding.Frame;

        // A page number alone is not worth clearing, unless it is all that the link is for.
        var isClear = fields.TrueForAll(field => !binding.HasIssue(field) && (field.IsSameIn(binding.Model, frame.Defaults) || (model is not null && !KeySelection.IsFilter(field))));
        Link(output, binding, frame.Reset(binding.Model, fields.Contains), fields.Contains).WithFlag("hidden", AutoHide && isClear);

        // For the drafts of a form that waits for its button.
        output.With("data-query-clears", string.Join(' ', fields.Select(frame.KeyOf)));
    }

    /// <summary>The one field of a property, or all those of a nested model.</summary>
    private (BoundQuery, List<QueryField>) Property()
    {
        if (ExpressionResolver.TryNested(View, For) is var (binding, _, fields))
        {
            return (binding, fields);
        }

        var key = Whole(FieldOf(For, ClearAttribute));
        return (key.Binding, [key.Field]);
    }
}
