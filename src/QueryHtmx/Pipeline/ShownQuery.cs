using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace QueryHtmx;

/// <summary>
/// Makes <c>Request.Query</c> hold the state that a view shows. The URL of an edit or a post may say something else,
/// and <c>vary-by-query</c> would then store one state under the key of another.
/// </summary>
internal sealed class ShownQuery(HttpRequest request, QueryString requested) : IDisposable
{
    /// <summary>Null where the request says the right thing already.</summary>
    public static ShownQuery? During(IActionResult result, PageAddress address)
    {
        var (page, request) = (address.Page, address.Page.Context.Request);
        var requested = request.QueryString;
        var isView = result is PageResult or ViewResult or PartialViewResult or ViewComponentResult;
        if (!isView || page.Step.Location.IsErrorPage || (requested.Value ?? "") == address.Query)
        {
            return null;
        }

        // A rewrite's pairs are the defaults, which the address leaves out.
        var shown = QueryPairs.Read(address.Query);
        var unowned = QueryPairs.Read(page.Step.Query).Where(pair => !page.Writes(pair.Key));
        var others = unowned.Concat(page.Step.Location.Given).Where(pair => shown.Get(pair.Key) is null);
        request.QueryString = new(new QueryPairs(shown.Concat(others)).ToQueryString());
        return new(request, requested);
    }

    public void Dispose() => request.QueryString = requested;
}
