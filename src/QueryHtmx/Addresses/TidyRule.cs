namespace QueryHtmx;

/// <summary>Decides whether the browser should load the page's tidy address, instead of getting this response.</summary>
internal static class TidyRule
{
    public static bool CallsForRedirect(PageAddress address)
    {
        var step = address.Page.Step;
        if (step.Location.IsErrorPage)
        {
            return step.IsFromPlainForm;
        }

        return step.Kind == StepKind.Load ? IsUntidy(address, step) : ChangesLayout(address, step);
    }

    /// <summary>Without script, what is looked for among choices stays in the address until the next step.</summary>
    public static string UrlOf(PageAddress address) => address.Page.Step.Sought is { Count: > 0 } sought
        ? address.Path + UrlEnding.Guard(new QueryPairs(QueryPairs.Read(address.Query).Concat(sought)).ToQueryString())
        : address.Url;

    /// <summary>A layout may depend on the path, and on a language or a tenant.</summary>
    private static bool ChangesLayout(PageAddress address, Step step)
    {
        if (address.Path != step.Location.Path)
        {
            return true;
        }

        return address.Page.Services.Options.CrossPageKeys.Count > 0
            && step.From is { } from
            && !address.CrossPagePairsOf(from).SameAs(address.CrossPagePairsOf(address.Query));
    }

    private static bool IsUntidy(PageAddress address, Step step)
    {
        var (request, location) = (address.Page.Context.Request, step.Location);
        if (!request.IsRead || request.IsAppsOwn)
        {
            return false;
        }

        var isMoved = address.Path != location.Path;
        if (!isMoved && address.Query == location.Query && Handlers.InPathOf(request) is null)
        {
            return false;
        }

        if (location.NamesPostHandler)
        {
            // Where the handler cannot be taken out of the path, the redirect would lead here again.
            return !location.IsRequest(address.Url);
        }

        var pairs = QueryPairs.Read(step.Query);
        if (pairs.Get(ReservedKeys.Handler) is not null)
        {
            return false;
        }

        // Decoded pairs are compared, in any order, so that no proxy or browser can cause a loop.
        return isMoved || step.IsFromPlainForm
            || (!address.HasIssues && !pairs.SameAs(QueryPairs.Read(UrlOf(address))));
    }
}
