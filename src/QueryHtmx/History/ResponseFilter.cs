using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace QueryHtmx;

/// <summary>After the handler: fixes the address, then redirects to it or announces it, and keeps caches from mixing pages with partials.</summary>
internal sealed class ResponseFilter : IAsyncAlwaysRunResultFilter
{
    public async Task OnResultExecutionAsync(ResultExecutingContext context, ResultExecutionDelegate next)
    {
        var response = context.HttpContext.Response;
        var page = PageState.Of(context.HttpContext);
        if (page.Bindings.Count == 0)
        {
            await next();
            return;
        }

        page.Settle();
        response.Headers.AppendCommaSeparatedValues("Vary", Protocol.Request);
        var isPage = context.Result is PageResult { StatusCode: null or 200 } or ViewResult { StatusCode: null or 200 } && response.StatusCode == StatusCodes.Status200OK;
        if (page.Step.Kind != StepKind.Load)
        {
            // Its history header is this request's alone.
            response.Headers.CacheControl = Protocol.NotCached;
        }

        if (isPage && page.Address.CallsForRedirect())
        {
            page.Services.Logger.Tidied(page.Address.Url);
            context.Result = new RedirectResult(page.Address.Url);
        }

        if (page.Step.Kind == StepKind.Post && context.Result is PageResult or ViewResult)
        {
            RedirectRelay.HandToScript(response, page.Address.Query);
        }

        if (page.View.Begin(context))
        {
            HistoryRule.Announce(page);
        }

        QueryCachePolicy.Review(page);
        if ((await next()).Exception is null)
        {
            await page.View.EndAsync();
        }
    }
}
