using System.ComponentModel;
using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A tag helper whose element depends on the page's state, and so is kept up to date wherever it stands.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class QueryTagHelper : TagHelper
{
    private protected const string ForAttribute = "query-for";
    private protected const string ResultsAttribute = "query-results";
    private protected const string ValueAttribute = "query-value";

    private protected QueryTagHelper()
    {
    }

    /// <summary>After other tag helpers, so that the element is finished when it is moved into a partial response.</summary>
    public override int Order => 1000;

    /// <summary>Supplied by Razor.</summary>
    [ViewContext]
    [HtmlAttributeNotBound]
    public ViewContext ViewContext { get; set; } = null!;

    private protected PageView View { get; private set; } = null!;

    private protected PageState Page => View.Page;

    private protected QueryClasses Classes => Page.Services.Options.Classes;

    private protected FormRegistry Forms => FormRegistry.Of(Page.Context);

    /// <summary>The requests that a cached copy of the element would be right for.</summary>
    private protected Reach Reach { get; set; } = Reach.Request;

    /// <summary>What to call the element, if it is one that holds a part of the page.</summary>
    private protected virtual string? Container => null;

    /// <summary>Turned off for an element that the script has no need to update.</summary>
    private protected bool FollowsState { get; set; } = true;

    /// <summary>Children may be rendered by another tag helper before this one is processed, so what they need is set here.</summary>
    public sealed override void Init(TagHelperContext context)
    {
        View = PageView.Of(ViewContext.HttpContext);
        View.Enter();
        Open(context);
    }

    /// <inheritdoc/>
    public sealed override Task ProcessAsync(TagHelperContext context, TagHelperOutput output) =>
        HasChildren(output) || View.WillCapture ? ProcessWithChildrenAsync(output) : Finish(output);

    /// <summary>Whether the children are rendered before <see cref="Render"/>, into the output's content.</summary>
    private protected virtual bool HasChildren(TagHelperOutput output) => true;

    private protected virtual void Open(TagHelperContext context)
    {
    }

    private protected abstract void Render(TagHelperOutput output);

    private protected FormField FieldOf(ModelExpression expression, string attribute) => ExpressionResolver.Field(View, ViewContext, expression, attribute);

    private protected BoundQuery ModelOf(ModelExpression expression, string attribute) => ExpressionResolver.Model(View, ViewContext, expression, attribute);

    private async Task ProcessWithChildrenAsync(TagHelperOutput output)
    {
        if (!output.IsContentModified)
        {
            output.Content = await output.GetChildContentAsync();
        }

        await Finish(output);
    }

    private Task Finish(TagHelperOutput output)
    {
        Render(output);
        var name = output.TagName;
        var isRoot = View.Exit(output, FollowsState && name is not null);
        if (View.Fragments.IsAnyOpen && name is not null)
        {
            StampForCache(output, name, isRoot);
        }

        return Task.CompletedTask;
    }

    private void StampForCache(TagHelperOutput output, string name, bool isRoot)
    {
        if (isRoot && Container is not null)
        {
            throw new InvalidOperationException(
                $"A <cache> holds a {Container}, <{name}>, which each request must render for itself. "
                + $"Put the <cache> inside the {Container}, around the slow part, or cache the data instead.");
        }

        var reach = isRoot ? Reach.Request : Reach;
        output.PostElement.AppendHtml(View.Fragments.Stamp(reach));
        if (reach == Reach.Request && Page.Services.IsDevelopment)
        {
            Page.Services.Logger.NeverCached(ViewContext.ExecutingFilePath, name);
        }
    }
}
