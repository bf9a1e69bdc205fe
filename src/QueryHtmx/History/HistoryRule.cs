using Htmx;
using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>Decides between a new history entry and a replaced one, from the difference to the browser's address.</summary>
internal static class HistoryRule
{
    /// <summary>Tells the script the address that the response shows, and what that means for the history.</summary>
    public static void Announce(PageAddress address)
    {
        var context = address.Page.Context;
        if (address.Page.Step.Kind == StepKind.Post)
        {
            AnswerPost(context, address.Query);
        }
        else if (address.Page.Step.Kind is StepKind.Link or StepKind.Edit)
        {
            // As the response starts, which is after an output cache has taken its copy.
            context.Response.OnStarting(static address => WriteHeader((PageAddress)address), address);
        }
    }

    /// <summary>Names the state that a post's page should show. htmx is to swap nothing, since the visitor may have moved on.</summary>
    public static void AnswerPost(HttpContext context, string url)
    {
        var (response, query) = (context.Response, UrlParts.Split(url).Query.ToString());
        response.Headers[Protocol.Location] = "?" + query;
        response.Htmx(headers => headers.Reswap("none"));

        var isOwnState = context.GetForPage<PageState>() is not null && query == PageAddress.Of(context).Query.TrimStart('?');
        if (isOwnState)
        {
            response.Headers[Protocol.History] = "replace";
        }
    }

    /// <summary>A choice as the script knows it.</summary>
    public static string? NameOf(QueryHistory history) => history switch
    {
        QueryHistory.Push => "push",
        QueryHistory.Replace => "replace",
        _ => null,
    };

    private static Task WriteHeader(PageAddress address)
    {
        var page = address.Page;
        var response = page.Context.Response;
        response.Headers.Remove(Protocol.PushUrl);
        response.Headers.Remove(Protocol.ReplaceUrl);
        if (response.StatusCode != StatusCodes.Status200OK)
        {
            return Task.CompletedTask;
        }

        var url = address.Url + page.Step.Fragment;
        var (isPush, reason) = Decide(address, page.Step);
        if (isPush)
        {
            response.Htmx(headers => headers.PushUrl(url));
            page.Services.Logger.Pushed(address.Url, reason);
        }
        else
        {
            response.Htmx(headers => headers.ReplaceUrl(url));
            page.Services.Logger.Replaced(address.Url, reason);
        }

        return Task.CompletedTask;
    }

    private static (bool IsPush, string Reason) Decide(PageAddress address, Step step)
    {
        if (step.From is null)
        {
            return (step.History != QueryHistory.Replace, "the browser did not say that it is on this page");
        }

        List<Change> changes = [];
        foreach (var binding in address.Page.Written)
        {
            changes.AddRange(Changes(binding, step));
        }

        if (changes.Count == 0 && address.ForeignPairsOf(step.From).SameAs(QueryPairs.Read(address.ForeignQuery)))
        {
            return (false, "nothing changed");
        }

        if (step.History != QueryHistory.Auto)
        {
            return (step.History == QueryHistory.Push, "the link or form asked for it");
        }

        if (changes.Count == 0)
        {
            return (step.ContinuedKey is null, "a key that no model owns changed");
        }

        if (changes.Find(change => change.Pushes) is { } pushing)
        {
            return (true, $"{pushing.Key} changed");
        }

        var (key, history, _) = changes[0];
        return (false, history == QueryHistory.Replace ? $"{key} always replaces" : $"the edit of {key} goes on");
    }

    /// <summary>The keys that the step changes. A reset only follows from another change, so it has no say.</summary>
    private static Change[] Changes(BoundQuery binding, Step step)
    {
        var (frame, model) = (binding.Frame, binding.Model);
        var before = binding.At(step.From);
        var changed = Array.FindAll(frame.Schema.Written, field => binding.Differs(before, field));
        bool MayBeReset(QueryField field) => field.IsSameIn(model, frame.Defaults)
            && (field.Options.ResetOnChange || field.ResetBy.Any(changed.Contains));

        var causes = Array.FindAll(changed, field => !MayBeReset(field));
        var continued = step.ContinuedKey is { } key ? frame.Find(key).Field : null;
        var deciding = Array.Exists(causes, field => field.ResetOthers) ? causes : changed;
        return Array.ConvertAll(deciding, field => new Change(frame.KeyOf(field), field.Options.History, field == continued));
    }

    private sealed record Change(string Key, QueryHistory History, bool Continues)
    {
        public bool Pushes => History == QueryHistory.Push || (History == QueryHistory.Auto && !Continues);
    }
}
