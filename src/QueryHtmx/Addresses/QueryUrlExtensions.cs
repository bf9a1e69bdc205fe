using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace QueryHtmx;

/// <summary>URLs and redirects from a model. They lead to this page if it binds the model, else to the page that the model names.</summary>
public static class QueryUrlExtensions
{
    /// <summary>The URL that <c>query-to</c> would write.</summary>
    /// <param name="url">The view's or handler's <c>Url</c>.</param>
    /// <param name="query">The state to link to.</param>
    /// <param name="prefix">Which one, where its page binds the model under a prefix.</param>
    public static string ForQuery(this IUrlHelper url, IQueryModel query, string? prefix = null) => url.ActionContext.HttpContext.GetQueryUrl(query, prefix);

    /// <summary>The URL that <c>query-to</c> would write, where there is no <c>Url</c> helper.</summary>
    /// <param name="context">The request.</param>
    /// <param name="query">The state to link to.</param>
    /// <param name="prefix">Which one, where its page binds the model under a prefix.</param>
    public static string GetQueryUrl(this HttpContext context, IQueryModel query, string? prefix = null)
    {
        var address = PageAddress.Of(context);
        var binding = BindingOf(address, query, prefix);

        // An MVC action that takes a post has an address of its own, which shows nothing.
        var showsModel = HttpMethods.IsGet(context.Request.Method)
            || context.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is not null;
        var staysHere = binding is not null && (showsModel || !QueryRoutes.HasRoute(query.Schema));
        context.GetForPage<CachedFragments>()?.StampForUrl(staysHere ? Reach.Address : Reach.Site);
        return staysHere ? address.With(binding!, query) : address.OnItsPage(query, prefix);
    }

    /// <summary>The URL of a handler or an action, with the page's state in it. The URL's own keys win.</summary>
    /// <param name="url">The view's or handler's <c>Url</c>.</param>
    /// <param name="target">Where it leads, as <c>Url.Page</c> or <c>Url.Action</c> gives it.</param>
    /// <param name="query">The state to take along.</param>
    /// <param name="prefix">Which one, where this page binds the model twice.</param>
    public static string WithQuery(this IUrlHelper url, string? target, IQueryModel query, string? prefix = null)
    {
        var context = url.ActionContext.HttpContext;
        var address = PageAddress.Of(context);
        context.GetForPage<CachedFragments>()?.StampForUrl(Reach.Address);
        return target is null
            ? throw new ArgumentNullException(nameof(target), "No route fits the target. Check the names given to Url.Page or Url.Action.")
            : HandlerUrl.Of(address, target, BindingOf(address, query, prefix), query);
    }

    /// <summary>Redirects to a state. After an htmx post to the same page, only its regions are fetched.</summary>
    /// <param name="page">The handler's page.</param>
    /// <param name="query">The state to show.</param>
    /// <param name="prefix">Which one, where its page binds the model under a prefix.</param>
    public static RedirectResult RedirectToQuery(this PageModel page, IQueryModel query, string? prefix = null) => new(page.HttpContext.GetQueryUrl(query, prefix));

    /// <summary>Redirects to a state. After an htmx post from the same page, only its regions are fetched.</summary>
    /// <param name="controller">The action's controller.</param>
    /// <param name="query">The state to show.</param>
    /// <param name="prefix">Which one, where its action binds the model under a prefix.</param>
    public static RedirectResult RedirectToQuery(this ControllerBase controller, IQueryModel query, string? prefix = null) => new(controller.HttpContext.GetQueryUrl(query, prefix));

    private static BoundQuery? BindingOf(PageAddress address, IQueryModel query, string? prefix)
    {
        var written = address.Page.Written;
        return written.Find(binding => prefix is null && ReferenceEquals(binding.Model, query))
            ?? written.Matching(query.Schema.ModelType, prefix);
    }
}
