using Htmx;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace QueryHtmx;

/// <summary>
/// Hands redirects to the script instead of letting its request follow them, which would fail at another origin and
/// could swap a login page in. It runs as the response starts, because authentication redirects before any filter.
/// </summary>
internal static class RedirectRelay
{
    public static Task RelayAsync(HttpContext context)
    {
        var response = context.Response;
        var location = response.Headers.Location.ToString();
        if (response.StatusCode is not (301 or 302 or 303 or 307 or 308 or 401) || !IsWebAddress(location))
        {
            return Task.CompletedTask;
        }

        // The script marks all of the app's posts. One that has nothing to do with a query page is left to htmx.
        var step = PageState.StepOf(context);
        var isPost = !context.Request.IsRead;
        if (step.Kind == StepKind.Load && !(isPost && UsesModel(context)))
        {
            return Task.CompletedTask;
        }

        if (isPost)
        {
            RelayAfterPost(context, step, location);
        }
        else if (step.Kind == StepKind.Restore)
        {
            // A reload follows the redirect in place of this entry. A new entry would trap Back.
            response.Htmx(headers => headers.Refresh());
        }
        else
        {
            var url = UrlParts.Split(location).Fragment.IsEmpty ? location + step.Fragment : location;
            response.Htmx(headers => headers.Redirect(url));
        }

        response.StatusCode = StatusCodes.Status200OK;
        response.Headers.Remove("Location");
        response.Headers.CacheControl = Protocol.NotCached;
        return Task.CompletedTask;
    }

    private static void RelayAfterPost(HttpContext context, Step step, string location)
    {
        var current = context.Request.CurrentUrl;
        if (IsOnOriginOf(current, location) && step.Location.StaysOnPage(current, location))
        {
            HistoryRule.AnswerPost(context, location);
        }
        else if (IsSealedChallenge(context, step, location))
        {
            // The page asks for the same sign-in as its handlers, and that leads back to the page.
            context.Response.Htmx(headers => headers.Refresh());
        }
        else
        {
            context.Response.Htmx(headers => headers.Redirect(ReturningToSender(location, step, current)));
        }
    }

    /// <summary>A login page would send the visitor back to the post's URL, which shows nothing or lacks the state.</summary>
    private static string ReturningToSender(string location, Step step, string sender)
    {
        var target = UrlParts.Split(location);
        var path = Paths.Of(sender);
        if (target.Query.IsEmpty || path == "")
        {
            return location;
        }

        var query = UrlParts.Split(sender).Query;
        var wayBack = Uri.EscapeDataString(string.Concat(Paths.OnThisHost(path), query.IsEmpty ? "" : "?", query));
        var pairs = target.Query.ToString().Split('&').Select(pair =>
            pair.Split('=', 2) is [var key, var value] && step.Location.IsRequest(FormEncoding.Decode(value))
                ? $"{key}={wayBack}"
                : pair);
        return string.Concat(target.Path, "?", string.Join('&', pairs), target.Fragment);
    }

    /// <summary>OAuth and OpenID Connect hide the way back in <c>state</c>, where it cannot be mended.</summary>
    private static bool IsSealedChallenge(HttpContext context, Step step, string location) =>
        step.Kind == StepKind.Post
        && context.GetForPage<PageState>() is not { Bindings.Count: > 0 }
        && context.GetEndpoint()?.Metadata.GetMetadata<PageActionDescriptor>() is not null
        && QueryPairs.Decode(UrlParts.Split(location).Query).Get("state") is not null;

    private static bool IsOnOriginOf(string current, string location)
    {
        if (location is "/" or ['/', not ('/' or '\\'), ..])
        {
            return true;
        }

        return Uri.TryCreate(current, UriKind.Absolute, out var from)
            && Uri.TryCreate(location, UriKind.Absolute, out var to)
            && Uri.Compare(from, to, UriComponents.SchemeAndServer, UriFormat.Unescaped, StringComparison.Ordinal) == 0;
    }

    /// <summary>Authentication redirects before any model is read, so the endpoint is asked too.</summary>
    private static bool UsesModel(HttpContext context) => context.GetForPage<PageState>() is not null
        || context.GetEndpoint()?.Metadata.Any(item => item is BindQueryFilter or BindingSite) == true;

    /// <summary>A browser refuses a redirect to <c>javascript:</c>, but htmx would run it.</summary>
    private static bool IsWebAddress(string location)
    {
        var mark = location.AsSpan().IndexOfAny(":/?#");
        var hasScheme = mark >= 0 && location[mark] == ':';
        return hasScheme ? location[..mark].ToUpperInvariant() is "HTTP" or "HTTPS" : location != "";
    }
}
