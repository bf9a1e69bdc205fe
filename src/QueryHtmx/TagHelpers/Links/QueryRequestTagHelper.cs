using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Puts the state into the URL of an element's own <c>hx-get</c>, <c>hx-post</c> or the like.</summary>
[HtmlTargetElement(Attributes = ForAttribute + ",hx-*")]
[HtmlTargetElement(Attributes = ForAttribute + ",data-hx-*")]
public sealed class QueryRequestTagHelper : QueryTagHelper
{
    private static readonly string[] Verbs =
    [
        .. from prefix in new[] { "hx-", "data-hx-" }
           from verb in new[] { "get", "post", "put", "patch", "delete", "query", "action" }
           select prefix + verb,
    ];

    /// <summary>The bound model.</summary>
    [HtmlAttributeName(ForAttribute)]
    public ModelExpression For { get; set; } = null!;

    /// <summary>Before the helper of a form, a control or a region that has the same attribute.</summary>
    public override int Order => base.Order - 1;

    /// <summary>Whether <c>query-for</c> on a control names a whole model for the control's own request, and no key.</summary>
    internal static bool IsFor(TagHelperContext control, ModelExpression expression) =>
        typeof(IQueryModel).IsAssignableFrom(expression.Metadata.ModelType) && Array.Exists(Verbs, control.AllAttributes.ContainsName);

    private protected override bool HasChildren(TagHelperOutput output) => false;

    private protected override void Render(TagHelperOutput output)
    {
        Reach = Reach.Address;
        var verb = Array.Find(Verbs, output.Attributes.ContainsName);
        var binding = ExpressionResolver.TryModel(View, ViewContext, For, ForAttribute);

        // A form sends its controls, and on a control the attribute names a key.
        if (verb is null || binding is null || output.TagName == "form")
        {
            _ = binding ?? FieldOf(For, ForAttribute).Binding;
            FollowsState = false;
            return;
        }

        var url = HandlerUrl.Of(View.Address, output.Attribute(verb)!, binding, (IQueryModel)binding.Model);
        output.WithFlag("data-query-carries").Attributes.SetAttribute(verb, url);
    }
}
