using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace QueryHtmx;

/// <summary>Everything that follows the handler. <see cref="BindQueryFilter"/> has read the models before it.</summary>
internal sealed class ResponseFilter : IAsyncAlwaysRunResultFilter, IOrderedFilter
{
    /// <summary>Innermost, so that it sees the result which the app's own filters leave.</summary>
    public int Order => int.MaxValue;

    public Task OnResultExecutionAsync(ResultExecutingContext context, ResultExecutionDelegate next)
    {
        var page = PageState.Of(context.HttpContext);

        // A handler may have written its own response, as when it streams a file.
        return page.Bindings.Count == 0 || context.HttpContext.Response.HasStarted ? next() : RespondAsync(page, context, next);
    }

    private static async Task RespondAsync(PageState page, ResultExecutingContext context, ResultExecutionDelegate next)
    {
        var address = PageAddress.Settle(page, IsActionsPartial(context, page.Step));
        CacheGuard.Apply(address);

        if (IsPage(context, page.Step) && TidyRule.CallsForRedirect(address))
        {
            page.Services.Logger.Tidied(address.Url);
            context.Result = new RedirectResult(TidyRule.UrlOf(address));
        }

        var view = PageView.Start(address, context.Result);
        if (view.ShowsPage)
        {
            HistoryRule.Announce(address);
        }

        using var query = ShownQuery.During(context.Result, address);
        if (view.IsOwnPartial || (view.ShowsPage && page.Step.WantsRegions))
        {
            await PartialResponse.WriteAsync(view, async () => (await next()).Exception is null);
        }
        else
        {
            await next();
        }
    }

    private static bool IsPage(ResultExecutingContext context, Step step) =>
        context.Result is PageResult { StatusCode: null or 200 } or ViewResult { StatusCode: null or 200 }
        && (context.HttpContext.Response.StatusCode == StatusCodes.Status200OK || step.Location.IsErrorPage);

    private static bool IsActionsPartial(ResultExecutingContext context, Step step) =>
        context.Result is PartialViewResult or ViewComponentResult
        && step.Kind == StepKind.Load
        && context.ActionDescriptor is not PageActionDescriptor;
}
