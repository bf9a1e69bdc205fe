using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx;

/// <summary>The answer to a URL that the handler must not see: 404 for a bad path value, else 400 with every issue.</summary>
internal sealed class RefusalResult(PageState page) : IActionResult, IResult
{
    private const int Status = StatusCodes.Status400BadRequest;

    private List<QueryIssue> Issues => field ??= [.. page.Bindings.SelectMany(binding => binding.Issues).Distinct()];

    /// <summary>Null unless the page is strict and has an issue, the query is past a limit, or the path has an issue.</summary>
    public static RefusalResult? For(PageState page)
    {
        bool IsRefused(BoundQuery binding)
        {
            var isStrict = binding.Site.Attribute.ChosenStrict ?? page.Services.Options.Strict;
            return !binding.Read.IsValid && (isStrict || binding.Issues[0].Key == "" || HasPathIssue(binding));
        }

        // An error page reads a URL that was meant for another.
        return !page.Step.Location.IsErrorPage && page.Bindings.Any(IsRefused) ? new(page) : null;
    }

    public Task ExecuteAsync(HttpContext httpContext) => ExecuteResultAsync(new(httpContext, httpContext.GetRouteData(), new()));

    public Task ExecuteResultAsync(ActionContext context)
    {
        var http = context.HttpContext;
        if (page.Bindings.Any(HasPathIssue))
        {
            return Results.NotFound().ExecuteAsync(http);
        }

        var isBrowser = http.Request.Headers.Accept.ToString().Contains("text/html", StringComparison.OrdinalIgnoreCase);
        if (!isBrowser)
        {
            var messages = Issues.GroupBy(issue => issue.Key, issue => issue.Message);
            return Results.ValidationProblem(messages.ToDictionary(group => group.Key, group => group.ToArray())).ExecuteAsync(http);
        }

        var refusal = new QueryRefusal(Issues, ResetUrl());
        return page.Services.Options.RefusalView is { } view
            ? ViewOf(refusal, view, context).ExecuteResultAsync(context)
            : Results.Content(PlainPage(refusal), "text/html; charset=utf-8", statusCode: Status).ExecuteAsync(http);
    }

    private static bool HasPathIssue(BoundQuery binding) => Array.Exists(binding.Frame.Schema.PathFields, binding.HasIssue);

    private static ViewResult ViewOf(QueryRefusal refusal, string view, ActionContext context)
    {
        var services = context.HttpContext.RequestServices;
        return new()
        {
            ViewName = view,
            StatusCode = Status,
            ViewData = new(services.GetRequiredService<IModelMetadataProvider>(), context.ModelState) { Model = refusal },
            TempData = services.GetRequiredService<ITempDataDictionaryFactory>().GetTempData(context.HttpContext),
        };
    }

    private string ResetUrl()
    {
        var address = PageAddress.Of(page.Context);
        if (Issues.Exists(issue => issue.Key == ""))
        {
            return address.Path;
        }

        // A read-only model's keys are carried as they came, so its rejected ones are taken out here.
        bool IsRejected(string key) => page.Bindings.Any(binding =>
            !binding.IsWritten && binding.Frame.Find(key).Field is { } field && binding.HasIssue(field));
        return QueryPairs.Decode(UrlParts.QueryOf(address.ValidQuery), key => !IsRejected(key)).ToUrl(address.Path);
    }

    private string PlainPage(QueryRefusal refusal)
    {
        var (html, text) = (HtmlEncoder.Default, page.Bindings[0].Frame.Options);
        var title = html.Encode(text.Translate("This address cannot be shown"));
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head><meta name="viewport" content="width=device-width"><title>{title}</title></head>
            <body><main>
            <h1>{title}</h1>
            <ul>{string.Concat(refusal.Issues.Select(issue => $"<li>{html.Encode(issue.Message)}</li>"))}</ul>
            <p><a href="{html.Encode(refusal.ResetUrl)}">{html.Encode(text.Translate("Reset these values"))}</a></p>
            </main></body>
            </html>
            """;
    }
}
