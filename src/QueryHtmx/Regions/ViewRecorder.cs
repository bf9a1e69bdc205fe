using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Razor;
using Microsoft.AspNetCore.Mvc.ViewEngines;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx;

/// <summary>Notes which page an MVC view turns out to be, so that its layout can be changed from inside a partial view too.</summary>
internal sealed class ViewRecorder(IViewEngine? engine, IServiceProvider services) : IViewEngine
{
    private readonly IViewEngine _engine = engine ?? services.GetRequiredService<ICompositeViewEngine>();

    public IRazorPage? Page { get; private set; }

    public ViewEngineResult FindView(ActionContext context, string viewName, bool isMainPage) => Record(_engine.FindView(context, viewName, isMainPage));

    public ViewEngineResult GetView(string? executingFilePath, string viewPath, bool isMainPage) => Record(_engine.GetView(executingFilePath, viewPath, isMainPage));

    private ViewEngineResult Record(ViewEngineResult result)
    {
        Page = (result.View as RazorView)?.RazorPage;
        return result;
    }
}
