using Htmx;
using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>Decides between a new history entry and a replaced one, from the difference to the browser's address.</summary>
internal static class HistoryRule
{
    /// <summary>Sets the header as the response starts, which is after an output cache has taken its copy.</summary>
    public static void Announce(PageState page)
    {
        if (page.Step.Kind is StepKind.Link or StepKind.Edit)
        {
            page.Context.Response.OnStarting(static state => WriteHeader((PageState)state), page);
        }
    }

    private static Task WriteHeader(PageState page)
    {
        var response = page.Context.Response;
        response.Headers.Remove(Protocol.PushUrl);
        response.Headers.Remove(Protocol.ReplaceUrl);
        if (response.StatusCode == StatusCodes.Status200OK)
        {
            var address = page.Address.Url + page.Step.Fragment;
            var (isPush, reason) = Decide(page);
            if (isPush)
            {
                response.Htmx(headers => headers.PushUrl(address));
                page.Services.Logger.Pushed(page.Address.Url, reason);
            }
            else
            {
                response.Htmx(headers => headers.ReplaceUrl(address));
                page.Services.Logger.Replaced(page.Address.Url, reason);
            }
        }

        return Task.CompletedTask;
    }

    private static (bool IsPush, string Reason) Decide(PageState page)
    {
        var step = page.Step;
        if (step.From is null)
        {
            return (step.History != QueryHistory.Replace, "the browser did not say that it is on this page");
        }

        var changes = page.Bindings.Where(binding => binding.IsWritten).SelectMany(binding => Changes(binding, step)).ToList();
        if (changes.Count == 0 && page.Address.ForeignPairsOf(step.From).SameAs(QueryPairs.Read(page.Address.ForeignQuery)))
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

        var pushing = changes.Find(change => change.History == QueryHistory.Push || (change.History == QueryHistory.Auto && !change.Continues));
        return pushing is not null ? (true, $"{pushing.Key} changed")
            : (false, changes[0].History == QueryHistory.Replace ? $"{changes[0].Key} always replaces" : $"the edit of {changes[0].Key} goes on");
    }

    /// <summary>The keys that the step changes. A reset only follows from another change, so it has no say.</summary>
    private static IEnumerable<Change> Changes(BoundQuery binding, Step step)
    {
        var (frame, model) = (binding.Frame, binding.Model);
        var before = new BoundQuery(binding.Site, frame.Read(step.From, binding.Read.Source.PathValues));
        var changed = Array.FindAll(frame.Schema.Written, field => before.HasIssue(field) || binding.HasIssue(field)
            ? !before.AddressPairs(field).SequenceEqual(binding.AddressPairs(field))
            : !field.IsSameIn(before.Model, model));
        var causes = Array.FindAll(changed, field => !field.Options.ResetOnChange || !field.IsSameIn(model, frame.Defaults));
        return (Array.Exists(causes, field => field.ResetOthers) ? causes : changed)
            .Select(field => new Change(frame.KeyOf(field), field.Options.History, Continues: step.ContinuedKey is { } key && frame.Find(key).Field == field));
    }

    private sealed record Change(string Key, QueryHistory History, bool Continues);
}
