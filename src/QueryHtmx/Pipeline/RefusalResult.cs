using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace QueryHtmx;

/// <summary>The answer to a URL that the handler must not see: 404 for a bad path value, else 400 with every issue.</summary>
internal sealed class RefusalResult(PageState page) : IActionResult, IResult
{
    private IEnumerable<QueryIssue> Issues => page.Bindings.SelectMany(binding => binding.Issues).Distinct();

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

    public Task ExecuteResultAsync(ActionContext context) => ExecuteAsync(context.HttpContext);

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var result = page.Bindings.Any(HasPathIssue) ? Results.NotFound()
            : httpContext.Request.Headers.Accept.Any(accept => accept?.Contains("text/html", StringComparison.OrdinalIgnoreCase) == true)
                ? Results.Content(Html(), "text/html; charset=utf-8", statusCode: StatusCodes.Status400BadRequest)
            : Results.ValidationProblem(Issues.GroupBy(issue => issue.Key, issue => issue.Message).ToDictionary(group => group.Key, group => group.ToArray()));
        return result.ExecuteAsync(httpContext);
    }

    private static bool HasPathIssue(BoundQuery binding) => Array.Exists(binding.Frame.Schema.PathFields, binding.HasIssue);

    private string Html()
    {
        var (html, text) = (HtmlEncoder.Default, page.Bindings[0].Frame.Options);
        var title = html.Encode(text.Translate("This address cannot be shown"));

        // A read-only model's keys are carried as they came, so its rejected ones are taken out here.
        var address = PageAddress.Of(page.Context);
        var kept = QueryPairs.Decode(UrlParts.QueryOf(address.ValidQuery), key =>
            !page.Bindings.Any(binding => !binding.IsWritten && binding.Frame.Find(key).Field is { } field && binding.HasIssue(field)));
        var reset = Issues.Any(issue => issue.Key == "") ? address.Path : kept.ToUrl(address.Path);
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head><meta name="viewport" content="width=device-width"><title>{title}</title></head>
            <body><main>
            <h1>{title}</h1>
            <ul>{string.Concat(Issues.Select(issue => $"<li>{html.Encode(issue.Message)}</li>"))}</ul>
            <p><a href="{html.Encode(reset)}">{html.Encode(text.Translate("Reset these values"))}</a></p>
            </main></body>
            </html>
            """;
    }
}
