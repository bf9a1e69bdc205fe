using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace QueryHtmx;

/// <summary>
/// Sends what the browser script sends, and applies what comes back. A shallow change makes a request here too, which
/// gives the page that the script would have made. The contract spec in e2e holds the two together.
/// </summary>
internal sealed class WithScript(Tab tab) : IBehaviour
{
    private string? _continued;

    public Task EditAsync(params IReadOnlyList<IElement> controls)
    {
        var form = Controls.FormOf(controls[0]);
        var isOurs = controls[0].HasAttribute("data-query-control") || form?.HasAttribute("data-query-form") == true;
        if (PageManifest.Of(tab.Document) is not { } manifest || !isOurs)
        {
            return new WithoutScript(tab).EditAsync(controls);
        }

        var pairs = QueryPairs.Read(manifest.Query);
        var names = new List<string>();
        foreach (var control in controls)
        {
            var name = control.GetAttribute("name")!;
            var key = manifest.Keys.FirstOrDefault(key => key.Name == name);
            var before = names.Contains(name) ? pairs.GetAll(name) : key?.Values ?? [];
            var isItem = control is IHtmlInputElement { Type: "checkbox" } && key is { List: true };
            var others = before.Where(value => isItem && value != "" && value != control.GetAttribute("value"));
            pairs = pairs.With(name, others.Concat(Controls.ValuesOf(control)).DefaultIfEmpty(key?.Unticked ?? ""));
            names.Add(name);
        }

        var typed = Controls.IsTyped(controls[0]) && !Drafts.Waits(controls[0]) ? names[0] : null;
        var details = Details(form).With("set", names.Distinct()).With("continues", typed is not null && typed == _continued ? [typed] : []);
        return StepAsync("edit", pairs.ToUrl(tab.Url.AbsoluteUri), details, typed);
    }

    public Task FollowAsync(IElement link)
    {
        var url = tab.Resolve(link.GetAttribute("href")!);
        _continued = null;
        return link.HasAttribute("data-query-link") && PageManifest.Of(tab.Document) is not null
            ? StepAsync("link", url.AbsoluteUri + (url.Fragment == "" ? tab.Url.Fragment : ""), Details(link))
            : tab.LoadAsync(url.AbsoluteUri);
    }

    public Task RestoreAsync(bool isSameDocument)
    {
        _continued = null;
        return isSameDocument ? StepAsync("restore", tab.Url.AbsoluteUri, Details(null)) : tab.ReloadAsync();
    }

    /// <summary>A region in the layout may hold the page's own roots, which are then part of it.</summary>
    private static IEnumerable<IElement> RootsOf(IHtmlDocument document) =>
        document.QuerySelectorAll("[data-query-root]").Where(root => root.ParentElement?.Closest("[data-query-root]") is null);

    /// <summary>Such swaps are htmx's own work, which needs a browser.</summary>
    private static bool IsOutOfBand(IElement element) => element.Matches("[hx-swap-oob],[data-hx-swap-oob],hx-partial");

    private static QueryPairs Details(IElement? source) => QueryPairs.Read(null).With("history", source?.GetAttribute("data-query-history") is { } history ? [history] : []);

    private async Task StepAsync(string kind, string url, QueryPairs details, string? typed = null)
    {
        var shown = PageManifest.Of(tab.Document)!;
        var target = new Uri(url);
        details = shown.Whole ? details.With("whole", "1") : details;
        using var response = await tab.GetAsync(
            target, ("HX-Request", "true"), (Protocol.CurrentUrl, tab.Url.AbsoluteUri), (Protocol.Request, kind), (Protocol.Step, details.ToQueryString().TrimStart('?'))).ConfigureAwait(false);
        if (response.Headers.Contains("HX-Refresh"))
        {
            await tab.ReloadAsync().ConfigureAwait(false);
            return;
        }

        var redirect = response.Headers.TryGetValues("HX-Redirect", out var locations) ? locations.First() : null;
        var received = new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync().ConfigureAwait(false));
        if (redirect is null && PageManifest.Of(received) is { } next && TryApply(received, shown, next))
        {
            var address = new Uri(target.GetLeftPart(UriPartial.Path) + next.Query + target.Fragment);

            // If the present address was asked for, any difference is the handler's correction, which is no step.
            var isCorrection = QueryPairs.Read(target.Query).SameAs(QueryPairs.Read(shown.Query));
            var isPush = response.Headers.Contains(Protocol.PushUrl) && address.AbsoluteUri != tab.Url.AbsoluteUri && !isCorrection;
            tab.Write(kind == "restore" ? null : isPush ? QueryHistory.Push : QueryHistory.Replace, address);
            _continued = isPush || _continued == typed ? typed : null;
        }
        else if (redirect is null && details.Get("whole") is null)
        {
            await StepAsync(kind, url, details.With("whole", "1"), typed).ConfigureAwait(false);
        }
        else
        {
            await (kind == "restore" ? tab.ReloadAsync() : tab.LoadAsync(redirect ?? url)).ConfigureAwait(false);
        }
    }

    /// <summary>Returns false where the response lacks the title or a root, which only the layout can supply.</summary>
    private bool TryApply(IHtmlDocument received, PageManifest shown, PageManifest next)
    {
        var document = tab.Document;
        var title = received.QuerySelector("head title") is null ? next.TitleAfter(shown, document.Title ?? "") : received.Title;
        var roots = (next.Own ? received.Body!.Children.Where(child => !IsOutOfBand(child)) : RootsOf(received)).ToList();
        var known = roots.FindAll(root => root.Id is { Length: > 0 } id && document.GetElementById(id) is not null);
        if (title is null || !(next.Own || (known.Count == roots.Count && known.Count == RootsOf(document).Count())))
        {
            return false;
        }

        // At the end of the body, since a region in the layout may hold it.
        document.QuerySelector(PageManifest.Selector)!.Remove();
        document.Body!.Append(document.Adopt(received.QuerySelector(PageManifest.Selector)!));
        var outOfBand = next.Own ? received.Body!.Children.Where(IsOutOfBand).ToList() : [];
        outOfBand.ForEach(element => element.Remove());
        known.ForEach(root => document.GetElementById(root.Id!)!.Replace(document.Adopt(root)));
        var isAllOutOfBand = outOfBand.Count > 0 && string.IsNullOrWhiteSpace(received.Body!.InnerHtml);
        if (known.Count == 0 && !isAllOutOfBand)
        {
            document.QuerySelector("[data-query-region]")?.InnerHtml = received.Body!.InnerHtml;
        }

        document.Title = title;
        return true;
    }
}
