using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>A page's address and the addresses one step from it. Every URL that a header, link or form holds is made here.</summary>
internal sealed class PageAddress(PageState page)
{
    private const int LongUrl = 2_000;

    private bool _hasWarned;

    /// <summary>The path, which only a handler's correction of a path value changes.</summary>
    public string Path => field ??= page.Bindings.FirstOrDefault(binding => binding.IsWritten && ChangesPath(binding, binding.Read.Value, binding.Model)) is { } moved
        ? QueryRoutes.PathOnThisPage(page, moved.Frame.Schema, moved.Model)
        : RequestPath;

    public string RequestPath => field ??= QueryRoutes.OnThisHost(Step.PagePath(page.Context.Request).ToUriComponent());

    /// <summary>The tidy query, with any rejected text and the foreign keys.</summary>
    public string Query => field ??= Write(withRejected: true);

    /// <summary>The same without rejected text.</summary>
    public string ValidQuery => field ??= HasIssues ? Write(withRejected: false) : Query;

    public string ForeignQuery => field ??= ForeignPairsOf(page.Step.Sender ?? page.Step.Query).ToQueryString();

    public string Url => field ??= Checked(Path + Query);

    public bool HasIssues => page.Bindings.Any(binding => binding.IsWritten && binding.Issues.Count > 0);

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

    /// <summary>Where a model's links and forms lead. An action's partial view belongs to the model's page, or else to whichever page shows it.</summary>
    public string PathFor(BoundQuery binding, object model)
    {
        if (!page.View.IsActionsPartial)
        {
            return OwnPathFor(binding, model);
        }

        var schema = binding.Frame.Schema;
        return QueryRoutes.HasRoute(schema) ? QueryRoutes.PathOfItsPage(page, schema, model) : "";
    }

    /// <summary>The values of the keys that follow the visitor from page to page.</summary>
    public QueryPairs CrossPagePairsOf(string query) => QueryPairs.Decode(UrlParts.QueryOf(query), page.Services.Options.CrossPageKeys.Contains);

    /// <summary>The address with one model changed and its resets applied. Rejected text is left behind.</summary>
    public string With(BoundQuery changed, object model) => With(OwnPathFor(changed, model), changed, model, forHtml: false);

    /// <summary>The same, for a link that the visitor follows.</summary>
    public string LinkWith(BoundQuery changed, object model, bool forHtml = false) => With(PathFor(changed, model), changed, model, forHtml);

    private string With(string path, BoundQuery changed, object model, bool forHtml)
    {
        var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]) { IsForHtml = forHtml };
        writer.Verbatim(path);
        for (var index = 0; index < page.Bindings.Count; index++)
        {
            if (page.Bindings[index] is { IsWritten: true } binding)
            {
                binding.Frame.Write(ref writer, binding == changed ? model : binding.Model, from: binding == changed ? binding.Model : null);
            }
        }

        writer.Pairs(ForeignQuery);

        // An empty URL would stand for the present query.
        var url = writer.Finish();
        return url == "" ? "?" : Checked(url);
    }

    /// <summary>Warns of a long URL, once a request, in development.</summary>
    public string Checked(string url)
    {
        if (url.Length > LongUrl && page.Services.IsDevelopment && !_hasWarned)
        {
            _hasWarned = true;
            page.Services.Logger.LongUrl(url.Length, RequestPath);
        }

        return url;
    }

    /// <summary>Whether the browser should load <see cref="Url"/> instead of getting this response.</summary>
    public bool CallsForRedirect() => page.Step.Kind == StepKind.Load ? IsUntidy() : ChangesLayout();

    private string OwnPathFor(BoundQuery binding, object model) =>
        ChangesPath(binding, binding.Model, model) ? QueryRoutes.PathOnThisPage(page, binding.Frame.Schema, model) : Path;

    private bool IsCarried(string key) => page.Carries(key) && page.Step.Extra.Get(key) is null;

    /// <summary>A layout may depend on the path, and on a language or a tenant.</summary>
    private bool ChangesLayout() => Path != RequestPath
        || (page.Services.Options.CrossPageKeys.Count > 0 && page.Step.From is { } from && !CrossPagePairsOf(from).SameAs(CrossPagePairsOf(Query)));

    /// <summary>Decoded pairs are compared, in any order, so that no proxy or browser can cause a loop.</summary>
    private bool IsUntidy()
    {
        var (request, step) = (page.Context.Request, page.Step);
        if (!(HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method)) || (Path == RequestPath && Query == (request.QueryString.Value ?? "")))
        {
            return false;
        }

        var pairs = QueryPairs.Read(step.Query);
        return !Step.IsAppsOwn(request) && pairs.Get(ReservedKeys.Handler) is null
            && (Path != RequestPath || step.IsFromPlainForm || (!HasIssues && !pairs.SameAs(QueryPairs.Read(Query))));
    }

    private string Write(bool withRejected)
    {
        var writer = new QueryWriter(stackalloc char[QueryWriter.StackSize]);
        foreach (var binding in page.Bindings)
        {
            if (binding.IsWritten && withRejected)
            {
                binding.WriteAddress(ref writer);
            }
            else if (binding.IsWritten)
            {
                binding.Frame.Write(ref writer, binding.Model);
            }
        }

        writer.Pairs(ForeignQuery);
        return writer.Finish();
    }
}
