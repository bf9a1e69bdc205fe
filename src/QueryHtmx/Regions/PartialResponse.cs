using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx;

/// <summary>Turns the rendering of a page into the answer to a step: the manifest and the roots.</summary>
internal static class PartialResponse
{
    /// <param name="view">What collects the roots.</param>
    /// <param name="render">Executes the handler's result, and returns whether that went well.</param>
    public static async Task WriteAsync(PageView view, Func<Task<bool>> render)
    {
        var response = view.Page.Context.Response;
        if (view.IsOwnPartial)
        {
            // It has no roots, and the script needs the manifest all the same.
            if (await render())
            {
                await WriteAsync(response, new Manifest(view));
            }

            return;
        }

        // The page's own output is held back, even if it flushes, until it is known whether the page has roots.
        var (body, page) = (response.Body, new MemoryStream());
        response.Body = page;
        try
        {
            if (!await render())
            {
                return;
            }
        }
        finally
        {
            response.Body = body;
        }

        if (view.Roots is { } roots)
        {
            await WriteAsync(response, new HtmlContentBuilder(2).AppendHtml(new Manifest(view)).AppendHtml(roots));
        }
        else
        {
            await body.WriteAsync(page.GetBuffer().AsMemory(0, (int)page.Length));
        }
    }

    private static Task WriteAsync(HttpResponse response, IHtmlContent content)
    {
        var encoder = response.HttpContext.RequestServices.GetRequiredService<HtmlEncoder>();
        var encoding = response.ContentType is { } type ? MediaType.GetEncoding(type) : null;
        return response.WriteAsync(Html.MarkupOf(content, encoder), encoding ?? Encoding.UTF8);
    }
}
