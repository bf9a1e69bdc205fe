using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>
/// A page's address and the addresses one step from it. Every URL that a header, link or form holds is made here.
/// </summary>
internal sealed class PageAddress(PageState page)
{
    private const int LongUrl = 2_000;

    private bool _hasWarned;

    public PageState Page => page;

    /// <summary>Whether an action renders a partial view for one of the app's own requests, and so has no page.</summary>
    public bool IsActionsPartial { get; private init; }

    /// <summary>The path, which only a handler's correction of a path value changes.</summary>
    public string Path => field ??= CorrectedPath() ?? page.Step.Location.Path;

    /// <summary>The tidy query, with any rejected text and the foreign keys.</summary>
    public string Query => field ??= Write(withRejected: true);

    /// <summary>The same without rejected text.</summary>
    public string ValidQuery => field ??= HasIssues ? Write(withRejected: false) : Query;

    public string ForeignQuery => field ??= ForeignPairsOf(page.Step.Sender ?? page.Step.Query).ToQueryString();

    public string Url => field ??= Checked(Path + Query);

    public bool HasIssues => page.Written.Exists(binding => binding.Issues.Count > 0);

    /// <summary>The address of the state as it is now, which may change until the handler has run.</summary>
    public static PageAddress Of(HttpContext context)
    {
        var page = PageState.Of(context);
        return context.GetForPage<PageAddress>() is { } settled && settled.Page == page ? settled : new(page);
    }

    /// <summary>Fixes the state and its address for the rest of the request.</summary>
    public static PageAddress Settle(PageState page, bool isActionsPartial)
    {
        page.Settle();
        return page.Context.SetForPage(new PageAddress(page) { IsActionsPartial = isActionsPartial });
    }

    public static bool ChangesPath(BoundQuery binding, object from, object to)
    {
        foreach (var field in binding.Frame.Schema.PathFields)
        {
            if (!field.IsSameIn(from, to))
            {
                return true;
            }
        }

        return false;
    }

    public QueryPairs ForeignPairsOf(string query) => QueryPairs.Decode(UrlParts.QueryOf(query), IsCarried);

    /// <summary>The values of the keys that follow the visitor from page to page.</summary>
    public QueryPairs CrossPagePairsOf(string query) =>
        QueryPairs.Decode(UrlParts.QueryOf(query), page.Services.Options.CrossPageKeys.Contains);

    /// <summary>
    /// Where a model's links and forms lead. An action's partial view belongs to the model's page, or else to whichever
    /// page shows it.
    /// </summary>
    public string PathFor(BoundQuery binding, object model)
    {
        if (!IsActionsPartial)
        {
            return OwnPathFor(binding, model);
        }

        var schema = binding.Frame.Schema;
        return QueryRoutes.HasRoute(schema) ? QueryRoutes.PathOfItsPage(page, schema, model) : "";
    }

    /// <summary>The address with one model changed and its resets applied. Rejected text is left behind.</summary>
    public string With(BoundQuery changed, object model) =>
        With(OwnPathFor(changed, model), changed, model, forHtml: false);

    /// <summary>The same, for a link that the visitor follows.</summary>
    public string LinkWith(BoundQuery changed, object model, bool forHtml = false) =>
        With(PathFor(changed, model), changed, model, forHtml);

    /// <summary>The address of a model on the page that it names.</summary>
    public string OnItsPage(IQueryModel model, string? prefix = null)
    {
        var frame = QueryFrame.Of(model, null, prefix is null ? null : new() { Prefix = prefix });
        var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]);
        writer.Verbatim(QueryRoutes.PathOfItsPage(page, frame.Schema, model));
        frame.Write(ref writer, model);
        if (page.Services.Options.CrossPageKeys.Count > 0)
        {
            // The model's own value wins over the one that follows, unless it is only the default.
            var own = QueryPairs.Read(frame.Write(model));
            new QueryPairs(CrossPagePairsOf(ValidQuery).Where(pair => own.Get(pair.Key) is null)).WriteTo(ref writer);
        }

        return Checked(UrlEnding.Guard(writer.Finish()));
    }

    private string With(string path, BoundQuery changed, object model, bool forHtml)
    {
        var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]) { IsForHtml = forHtml };
        writer.Verbatim(path);
        foreach (var binding in page.Written)
        {
            if (binding == changed)
            {
                binding.Steps.Write(ref writer, model);
            }
            else
            {
                binding.Frame.Write(ref writer, binding.Model);
            }
        }

        writer.Pairs(ForeignQuery);

        // An empty URL would stand for the present query.
        var url = writer.Finish();
        return url == "" ? "?" : Checked(UrlEnding.Guard(url));
    }

    /// <summary>Warns of a long URL, once a request, in development.</summary>
    private string Checked(string url)
    {
        if (url.Length > LongUrl && page.Services.IsDevelopment && !_hasWarned)
        {
            _hasWarned = true;
            page.Services.Logger.LongUrl(url.Length, page.Step.Location.Path);
        }

        return url;
    }

    private string? CorrectedPath()
    {
        var moved = page.Written.Find(binding => ChangesPath(binding, binding.Read.Value, binding.Model));
        return moved is null ? null : QueryRoutes.PathOnThisPage(page, moved.Frame.Schema, moved.Model);
    }

    private string OwnPathFor(BoundQuery binding, object model) => ChangesPath(binding, binding.Model, model)
        ? QueryRoutes.PathOnThisPage(page, binding.Frame.Schema, model)
        : Path;

    private bool IsCarried(string key) => page.Carries(key) && page.Step.Extra.Get(key) is null;

    private string Write(bool withRejected)
    {
        var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]);
        foreach (var binding in page.Written)
        {
            if (withRejected)
            {
                binding.WriteAddress(ref writer);
            }
            else
            {
                binding.Frame.Write(ref writer, binding.Model);
            }
        }

        writer.Pairs(ForeignQuery);
        return UrlEnding.Guard(writer.Finish());
    }
}
