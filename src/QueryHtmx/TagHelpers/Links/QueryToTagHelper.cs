using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A link to a state: of this page if it binds the model, else of the page that the model names. With <c>asp-page-handler</c> or <c>asp-action</c>, it takes the state there.</summary>
[HtmlTargetElement("a", Attributes = ToAttribute)]
public sealed class QueryToTagHelper : QueryLinksTagHelper
{
    private const string ToAttribute = "query-to";

    private bool _isToHandler;

    /// <summary>The state, usually the current one <c>with</c> a change.</summary>
    [HtmlAttributeName(ToAttribute)]
    public IQueryModel To { get; set; } = null!;

    /// <summary>Which bound model it replaces, where the page binds that type twice.</summary>
    [HtmlAttributeName(ForAttribute)]
    public ModelExpression? For { get; set; }

    private protected override bool HasChildren(TagHelperOutput output) => false;

    private protected override void Open(TagHelperContext context) => _isToHandler = context.AllAttributes is { Count: > 1 } all
        && (all.ContainsName("asp-page-handler") || all.ContainsName("asp-action") || all.ContainsName("asp-route"));

    private protected override void Render(TagHelperOutput output)
    {
        var schema = To?.Schema ?? throw new InvalidOperationException($"{ToAttribute} is null. Give it a model, such as Model.Query with {{ Page = 2 }}.");
        var binding = For is null ? BindingOf(schema) : ModelOf(For, ForAttribute);
        if (binding is not null && binding.Frame.Schema != schema)
        {
            throw new InvalidOperationException($"{ToAttribute} is a {schema.ModelType.Name}, but {ForAttribute} names a {binding.Frame.Schema.ModelType.Name}. Make them the same.");
        }

        if (_isToHandler && output.Attribute("href") is { } handler)
        {
            LinkToHandler(output, handler, binding);
            return;
        }

        if (binding is not null && schema.HasShallowFields && !ReferenceEquals(To, binding.Model))
        {
            FindTabs(output, binding);
        }

        Link(output, binding, To);
    }

    /// <summary>A real request, which hx-boost would make for a download too, and then show as a page.</summary>
    private void LinkToHandler(TagHelperOutput output, string handler, BoundQuery? binding)
    {
        if (handler == "")
        {
            throw new InvalidOperationException($"No route fits the asp-* attributes of a {ToAttribute} link. Check the names in them.");
        }

        if (Prefetch)
        {
            throw new InvalidOperationException(
                $"A {ToAttribute} link to a handler is a real request, which only a click may make. Remove {PrefetchAttribute}.");
        }

        output.Attributes.SetAttribute("href", HandlerUrl.Of(View.Address, handler, binding, To));
        output.With("hx-boost", "false").With("rel", "nofollow");
        if (binding is { IsWritten: true })
        {
            output.WithFlag("data-query-carries")
                .With("data-query-sets", StepLink.ShallowKeys(binding, To, sets: null));
        }
    }

    /// <summary>A copy of the state that is shown is the current one of a set of tabs, if another such link changes a shallow key.</summary>
    private void FindTabs(TagHelperOutput output, BoundQuery binding)
    {
        var (frame, changedByLinks) = (binding.Frame, View.KeysChangedByLinks);
        var changes = frame.Changes(binding.Model, To).ToList();
        if (changes.Count == 0)
        {
            Reach = Reach.Request;
            var keys = changedByLinks.Where(frame.Owns);
            output.With("data-query-sets", Html.Later(() => new HtmlContentBuilder().Append(string.Join(' ', keys))));
        }
        else if (changes.TrueForAll(field => field.Options.Shallow))
        {
            Reach = Reach.Request;
            changedByLinks.UnionWith(changes.Select(frame.KeyOf));
        }
    }

    private BoundQuery? BindingOf(QuerySchema schema)
    {
        if (View.Scope is { } scope && scope.Frame.Schema == schema)
        {
            return scope;
        }

        BoundQuery? found = null;
        foreach (var binding in Page.Written)
        {
            if (binding.Frame.Schema == schema)
            {
                found = found is null ? binding : throw ExpressionResolver.Ambiguous($"{ToAttribute} with a {schema.ModelType.Name}", [found, binding]);
            }
        }

        return found;
    }
}
