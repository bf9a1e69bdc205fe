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
            var fragment = UrlParts.Split(location).Fragment.IsEmpty ? step.Fragment : "";
            response.Htmx(headers => headers.Redirect(WithWayBack(location, step, AsLoad(step)) + fragment));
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
            context.Response.Htmx(headers => headers.Redirect(WithWayBack(location, step, AddressOf(current))));
        }
    }

    /// <summary>A login page is told to come back to the request's URL, which for a post or an edit is no address.</summary>
    private static string WithWayBack(string location, Step step, string? wayBack)
    {
        var target = UrlParts.Split(location);
        if (target.Query.IsEmpty || wayBack is null)
        {
            return location;
        }

        var pairs = target.Query.ToString().Split('&').Select(pair =>
            pair.Split('=', 2) is [var key, var value] && step.Location.IsRequest(FormEncoding.Decode(value))
                ? $"{key}={Uri.EscapeDataString(wayBack)}"
                : pair);
        return string.Concat(target.Path, "?", string.Join('&', pairs), target.Fragment);
    }

    /// <summary>The path and query of the page that sent a post.</summary>
    private static string? AddressOf(string sender)
    {
        var query = UrlParts.Split(sender).Query;
        return Paths.Of(sender) is { Length: > 0 } path ? string.Concat(Paths.OnThisHost(path), query.IsEmpty ? "" : "?", query) : null;
    }

    /// <summary>A step as a load. An edit becomes a form without script, so that its resets still happen.</summary>
    private static string AsLoad(Step step)
    {
        var pairs = QueryPairs.Decode(UrlParts.QueryOf(step.Query), key => step.Extra.Get(key) is null);
        var needsResets = step is { Kind: StepKind.Edit, From: not (null or "?") };
        return (needsResets ? pairs.With(ReservedKeys.From, step.From!) : pairs).ToUrl(step.Location.Path);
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
