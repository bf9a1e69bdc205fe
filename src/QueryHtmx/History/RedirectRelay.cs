using Htmx;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>
/// Hands redirects to the script instead of letting its request follow them, which would fail at another origin and could
/// swap a login page in. It is middleware because authentication redirects before any filter runs.
/// </summary>
internal sealed class RedirectRelay : IStartupFilter
{
    public Action<IApplicationBuilder> Configure(Action<IApplicationBuilder> next) => app =>
    {
        app.Use(static (context, rest) =>
        {
            if (context.Request.Headers.ContainsKey(Protocol.Request))
            {
                context.Response.OnStarting(Relay, context);
            }

            return rest(context);
        });
        next(app);
    };

    /// <summary>Answers a post with the state that its page should show. htmx is to swap nothing, since the visitor may have moved on.</summary>
    public static void HandToScript(HttpResponse response, string url)
    {
        response.Headers[Protocol.Location] = string.Concat("?", UrlParts.Split(url).Query);
        response.Htmx(headers => headers.Reswap("none"));
        if (response.HttpContext.Features.Get<PageState>() is { } page && UrlParts.Split(url).Query.SequenceEqual(page.Address.Query.AsSpan().TrimStart('?')))
        {
            response.Headers[Protocol.History] = "replace";
        }
    }

    private static Task Relay(object state)
    {
        var (request, response) = (((HttpContext)state).Request, ((HttpContext)state).Response);
        var location = response.Headers.Location.ToString();
        if (response.StatusCode is not (301 or 302 or 303 or 307 or 308 or 401) || !IsWebAddress(location))
        {
            return Task.CompletedTask;
        }

        // The script marks all of the app's posts. One that has nothing to do with a query page keeps htmx's own behaviour.
        var step = Step.Of(request);
        var isPost = !HttpMethods.IsGet(request.Method);
        if (step.Kind == StepKind.Load && !(isPost && UsesModel(request.HttpContext)))
        {
            return Task.CompletedTask;
        }

        var target = UrlParts.Split(location);
        if (isPost && location is ['/', not '/', ..] or "/" && Step.PathOf(request.Headers[Protocol.CurrentUrl].ToString()).TrimEnd('/').SequenceEqual(target.Path.TrimEnd('/')))
        {
            HandToScript(response, location);
        }
        else if (step.Kind == StepKind.Restore)
        {
            // A reload follows the redirect in place of this entry. A new entry would trap Back.
            response.Htmx(headers => headers.Refresh());
        }
        else
        {
            var url = target.Fragment.IsEmpty && !isPost ? location + step.Fragment : location;
            response.Htmx(headers => headers.Redirect(url));
        }

        response.StatusCode = StatusCodes.Status200OK;
        response.Headers.Remove("Location");
        response.Headers.CacheControl = Protocol.NotCached;
        return Task.CompletedTask;
    }

    /// <summary>Authentication redirects before any model is read, so the endpoint is asked too.</summary>
    private static bool UsesModel(HttpContext context) => context.Features.Get<PageState>() is not null
        || context.GetEndpoint()?.Metadata.Any(item => item is BindQueryFilter or BindingSite) == true;

    /// <summary>A browser refuses a redirect to <c>javascript:</c>, but htmx would run it.</summary>
    private static bool IsWebAddress(string location) => location.AsSpan().IndexOfAny(":/?#") is var mark && location != ""
        && (mark < 0 || location[mark] != ':' || location[..mark].ToUpperInvariant() is "HTTP" or "HTTPS");
}
