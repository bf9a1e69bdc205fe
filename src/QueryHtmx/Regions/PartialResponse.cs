using System.Text;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Mvc.Formatters;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.ObjectPool;

namespace QueryHtmx;

/// <summary>Turns the rendering of a page into the answer to a step: the manifest and the roots.</summary>
internal static class PartialResponse
{
    private static readonly ObjectPool<StringBuilder> Buffers =
        new DefaultObjectPoolProvider().CreateStringBuilderPool(initialCapacity: 8_192, maximumRetainedCapacity: 65_536);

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

    private static async Task WriteAsync(HttpResponse response, IHtmlContent content)
    {
        var context = response.HttpContext;
        var markup = Buffers.Get();
        content.WriteTo(new StringWriter(markup), context.RequestServices.GetRequiredService<HtmlEncoder>());

        await response.StartAsync();
        Encode(markup, response);
        Buffers.Return(markup);

        // The server sends what is left together with the response's end, in one packet. A middleware's body may not.
        if (!ReferenceEquals(context.Features.Get<IHttpResponseBodyFeature>(), context.Features))
        {
            await response.BodyWriter.FlushAsync();
        }
    }

    private static void Encode(StringBuilder markup, HttpResponse response)
    {
        var encoding = response.ContentType is { } type ? MediaType.GetEncoding(type) : null;
        var encoder = (encoding ?? Encoding.UTF8).GetEncoder();
        foreach (var chunk in markup.GetChunks())
        {
            encoder.Convert(chunk.Span, response.BodyWriter, flush: false, out _, out _);
        }
    }
}
