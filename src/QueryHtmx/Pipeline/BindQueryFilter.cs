using System.Reflection;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.Filters;

namespace QueryHtmx;

/// <summary>Reads a page's or an action's models before its handler runs.</summary>
internal sealed class BindQueryFilter(BindingSite[] sites) : IAsyncPageFilter, IAsyncActionFilter, IOrderedFilter
{
    public int Order => int.MinValue;

    public Task OnPageHandlerSelectionAsync(PageHandlerSelectedContext context) =>
        BindAsync(context.HttpContext, context.HandlerInstance, context.HandlerMethod?.MethodInfo);

    public Task OnPageHandlerExecutionAsync(PageHandlerExecutingContext context, PageHandlerExecutionDelegate next) =>
        (context.Result = Admit(context.HttpContext, context.HandlerArguments)) is null ? next() : Task.CompletedTask;

    public async Task OnActionExecutionAsync(ActionExecutingContext context, ActionExecutionDelegate next)
    {
        await BindAsync(context.HttpContext, context.Controller, ((ControllerActionDescriptor)context.ActionDescriptor).MethodInfo);
        if ((context.Result = Admit(context.HttpContext, context.ActionArguments)) is null)
        {
            await next();
        }
    }

    private static RefusalResult? Admit(HttpContext context, IDictionary<string, object?> arguments)
    {
        var page = PageState.Of(context);
        foreach (var binding in page.Bindings)
        {
            if (binding.Site.Method is not null)
            {
                arguments[binding.Site.Name] = binding.Model;
            }
        }

        return RefusalResult.For(page);
    }

    private async Task BindAsync(HttpContext context, object handler, MethodInfo? method)
    {
        var page = PageState.Start(context);
        foreach (var site in sites)
        {
            if (site.Method is null || site.Method == method)
            {
                await page.BindAsync(site, handler);
            }
        }
    }
}
