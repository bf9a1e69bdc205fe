using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;

namespace QueryHtmx;

/// <summary>
/// Sends what the browser script sends, and applies what comes back. The contract specs in e2e hold the two together.
/// </summary>
internal sealed class WithScript(Tab tab, RowTicks rows) : IBehaviour
{
    private const string Restore = "restore";

    private readonly WithoutScript _browser = new(tab);
    private string? _continued;

    public Task EditAsync(params IReadOnlyList<IElement> controls)
    {
        if (PageManifest.Of(tab.Document) is not { } manifest || !Controls.IsOfModel(controls[0]))
        {
            return _browser.EditAsync(controls);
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
            var own = control.Matches(Submission.Selector) ? [control.GetAttribute("value") ?? ""] : Controls.ValuesOf(control);
            pairs = pairs.With(name, others.Concat(own).DefaultIfEmpty(key?.Unticked ?? ""));
            names.Add(name);
        }

        var typed = Controls.IsTyped(controls[0]) && !Drafts.Waits(controls[0]) ? names[0] : null;
        var details = Details(Controls.FormOf(controls[0]))
            .With("set", names.Distinct())
            .With("continues", typed is not null && typed == _continued ? [typed] : []);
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

    public Task AddSortAsync(IElement link)
    {
        if (QueryPairs.Read(link.GetAttribute("data-query-adds")) is not [var (name, _), ..] orders)
        {
            return FollowAsync(link);
        }

        var pairs = QueryPairs.Read(PageManifest.Of(tab.Document)!.Query).With(name, orders.GetAll(name));
        return StepAsync("edit", pairs.ToUrl(tab.Url.AbsoluteUri), Details(link).With("set", name));
    }

    public Task SubmitAsync(Submission submission)
    {
        var data = rows.Complete(submission.Data, submission.Form);
        return submission.HtmxRequest is var (method, url)
            ? PostAsync(method, url, data, submission.Form)
            : _browser.SubmitAsync(submission, data);
    }

    public Task RestoreAsync(bool isSameDocument)
    {
        _continued = null;
        return isSameDocument ? StepAsync(Restore, tab.Url.AbsoluteUri, Details(null)) : tab.ReloadAsync();
    }

    private static QueryPairs Details(IElement? source) =>
        QueryPairs.Read(null).With("history", source?.GetAttribute("data-query-history") is { } history ? [history] : []);

    private static string? Header(HttpResponseMessage response, string name) =>
        response.Headers.TryGetValues(name, out var values) ? values.First() : null;

    private static async Task<IHtmlDocument> DocumentOfAsync(HttpResponseMessage response) =>
        new HtmlParser().ParseDocument(await response.Content.ReadAsStringAsync().ConfigureAwait(false));

    private Task StepAsync(string kind, string url, QueryPairs details, string? typed = null)
    {
        var shown = PageManifest.Of(tab.Document)!;
        var changes = ShallowChange.In(new Uri(url).Query, shown);
        if (changes is null || (changes.Count == 0 && kind != Restore))
        {
            return RequestAsync(kind, url, details, typed);
        }

        var next = changes.Aggregate(shown, (page, change) => change.Show(tab.Document, page));
        next.WriteTo(tab.Document);
        var isPush = changes.Exists(change => (details.Get("history") ?? change.Key.History) is { } choice
            ? choice == "push"
            : change.Key.Name != _continued);
        Arrive(kind, new Uri(url), next, isPush, typed);
        return Task.CompletedTask;
    }

    private async Task RequestAsync(string kind, string url, QueryPairs details, string? typed = null)
    {
        var shown = PageManifest.Of(tab.Document)!;
        var target = new Uri(url);
        details = shown.Whole ? details.With("whole", "1") : details;
        using var response = await SendAsync(HttpMethod.Get, target, data: null, kind, details).ConfigureAwait(false);
        if (response.Headers.Contains("HX-Refresh"))
        {
            await tab.ReloadAsync().ConfigureAwait(false);
            return;
        }

        var redirect = Header(response, "HX-Redirect");
        if (redirect is null && Apply(await DocumentOfAsync(response).ConfigureAwait(false)) is { } next)
        {
            // If the present address was asked for, any difference is the handler's correction, which is no step.
            var isCorrection = QueryPairs.Read(target.Query).SameAs(QueryPairs.Read(shown.Query));
            Arrive(kind, target, next, response.Headers.Contains(Protocol.PushUrl) && !isCorrection, typed);
        }
        else if (redirect is null && details.Get("whole") is null)
        {
            await RequestAsync(kind, url, details.With("whole", "1"), typed).ConfigureAwait(false);
        }
        else
        {
            await (kind == Restore ? tab.ReloadAsync() : tab.LoadAsync(redirect ?? url)).ConfigureAwait(false);
        }
    }

    /// <summary>One of the app's own htmx requests, as far as it concerns the state and the regions.</summary>
    private async Task PostAsync(HttpMethod method, string url, QueryPairs data, IElement? form)
    {
        if (method == HttpMethod.Get)
        {
            throw new InvalidOperationException($"The button has htmx fetch {url}, and htmx's swaps need a browser.");
        }

        var details = Details(null).With("whole", PageManifest.Of(tab.Document)?.Whole == true ? ["1"] : []);
        using var response = await SendAsync(method, tab.Resolve(url), data, "post", details).ConfigureAwait(false);
        var (query, asksForRefresh) = (Header(response, Protocol.Location), response.Headers.Contains(Protocol.Refresh));
        var received = await DocumentOfAsync(response).ConfigureAwait(false);
        if (asksForRefresh || (query is not null && PageManifest.Of(received) is null))
        {
            rows.Clear(form);
        }

        if (response.Headers.Contains("HX-Refresh"))
        {
            await tab.ReloadAsync().ConfigureAwait(false);
        }
        else if (Header(response, "HX-Redirect") is { } redirect)
        {
            await tab.LoadAsync(redirect).ConfigureAwait(false);
        }
        else if (query is not null)
        {
            await ShowPostedAsync(query, Header(response, Protocol.History), received).ConfigureAwait(false);
        }
        else if (asksForRefresh)
        {
            await RequestAsync(Restore, tab.Url.AbsoluteUri, Details(null)).ConfigureAwait(false);
        }
    }

    /// <summary>Shows the regions that a post's answer holds, or else fetches them.</summary>
    private Task ShowPostedAsync(string query, string? history, IHtmlDocument received)
    {
        var target = new Uri(QueryPairs.Read(query).ToUrl(tab.Url.AbsoluteUri));
        if (Apply(received) is not { } next)
        {
            return RequestAsync("link", target.AbsoluteUri, Details(null).With("history", history is null ? [] : [history]));
        }

        Arrive("link", target, next, isPush: history is null, typed: null);
        return Task.CompletedTask;
    }

    private Task<HttpResponseMessage> SendAsync(HttpMethod method, Uri url, QueryPairs? data, string kind, QueryPairs details) =>
        tab.SendAsync(
            method,
            url,
            data,
            ("HX-Request", "true"),
            (Protocol.CurrentUrl, tab.Url.AbsoluteUri),
            (Protocol.Request, kind),
            (Protocol.Step, details.ToQueryString().TrimStart('?')));

    /// <summary>Returns what the response says of the page, or null if it cannot be shown.</summary>
    private PageManifest? Apply(IHtmlDocument received)
    {
        rows.Show();
        var next = PageManifest.Of(received);
        var isShown = next is not null && Update.TryApply(tab.Document, received, PageManifest.Of(tab.Document)!, next);
        rows.Show();
        return isShown ? next : null;
    }

    private void Arrive(string kind, Uri target, PageManifest next, bool isPush, string? typed)
    {
        var address = new Uri(target.GetLeftPart(UriPartial.Path) + next.Query + target.Fragment);
        var isNewEntry = isPush && address.AbsoluteUri != tab.Url.AbsoluteUri;
        tab.Write(kind == Restore ? null : isNewEntry ? QueryHistory.Push : QueryHistory.Replace, address);
        _continued = isNewEntry || _continued == typed ? typed : null;
    }
}
