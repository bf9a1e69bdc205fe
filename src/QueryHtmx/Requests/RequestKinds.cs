using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>Who sent a request, as its headers tell.</summary>
internal static class RequestKinds
{
    private const string HtmxRequest = "HX-Request";
    private const string HtmxRestore = "HX-History-Restore-Request";

    extension(HttpRequest request)
    {
        public bool IsRead => HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

        /// <summary>Whether our script sent it, or marked it as one of the page's posts.</summary>
        public bool IsMarked => request.Headers.ContainsKey(Protocol.Request);

        /// <summary>Whether htmx will parse the response, and not the browser.</summary>
        public bool IsFromHtmx =>
            request.IsMarked || request.Headers.ContainsKey(HtmxRequest) || request.Headers.ContainsKey(HtmxRestore);

        /// <summary>Whether the app's own markup made it through htmx, for something other than the page.</summary>
        public bool IsAppsOwn => request.Headers.ContainsKey(HtmxRequest)
            && !request.IsMarked
            && !request.Headers.ContainsKey("HX-Boosted")
            && !request.Headers.ContainsKey(HtmxRestore);

        /// <summary>What the address bar showed when htmx sent it. It is empty for any other request.</summary>
        public string CurrentUrl => request.Headers[Protocol.CurrentUrl].ToString();
    }
}
