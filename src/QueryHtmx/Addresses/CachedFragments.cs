using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc.Rendering;

namespace QueryHtmx;

/// <summary>The requests for which a piece of our markup is right.</summary>
internal enum Reach
{
    /// <summary>All with the same cross-page keys, as for a link to another page.</summary>
    Site,

    /// <summary>All for the same address.</summary>
    Address,

    /// <summary>Only this one, since the page keeps track of the element.</summary>
    Request,
}

/// <summary>
/// The <c>cache</c> elements that are being rendered. The app chooses their keys, and knows nothing of what our links
/// depend on. So each link leaves a stamp in the stored copy, and a copy with another request's stamp is not used.
/// </summary>
internal sealed partial class CachedFragments(HttpContext context)
{
    private readonly Stack<Fragment> _open = [];

    public bool IsAnyOpen => _open.Count > 0;

    public static CachedFragments Of(HttpContext context) =>
        context.GetForPage<CachedFragments>() ?? context.SetForPage(new CachedFragments(context));

    /// <summary>Starts a fragment. Its place is whatever else decides how our elements in it come out.</summary>
    public Fragment Open(ViewContext view, string place)
    {
        _open.Push(new(view, place));
        return _open.Peek();
    }

    public void Close() => _open.Pop();

    /// <summary>Content that shows only in the copy which a cache takes.</summary>
    public IHtmlContent Stamp(Reach reach)
    {
        foreach (var fragment in _open)
        {
            fragment.IsFreshlyStamped = true;
        }

        return Html.Later(() => _open.TryPeek(out var stored) ? new HtmlString(StampOf(stored, reach)) : HtmlString.Empty);
    }

    /// <summary>Stamps the fragment, if any, for a URL that code has asked for.</summary>
    public void StampForUrl(Reach reach)
    {
        if (!_open.TryPeek(out var fragment))
        {
            return;
        }

        if (fragment.View.Writer is StringWriter)
        {
            throw new InvalidOperationException(
                "A query URL is made in a tag helper's attribute inside <cache>, which would hand it to other visitors. "
                + "Make it in a code block inside the <cache>, as in @{ var url = Url.ForQuery(...); }.");
        }

        fragment.View.Writer.Write(Stamp(reach));
    }

    /// <summary>A stored copy without its stamps, or null if it was made for other requests than this.</summary>
    public IHtmlContent? Reuse(Fragment fragment, string stored)
    {
        var stamps = StampPattern().Matches(stored).Select(match => match.Value).Distinct().ToList();
        var reaches = new[] { Reach.Site, Reach.Address }.Where(reach => stamps.Contains(StampOf(fragment, reach))).ToList();
        if (reaches.Count < stamps.Count)
        {
            return null;
        }

        // A cache around this one needs them too.
        var content = new HtmlContentBuilder().AppendHtml(StampPattern().Replace(stored, ""));
        reaches.ForEach(reach => content.AppendHtml(Stamp(reach)));
        return content;
    }

    public static bool HasStamps(string stored) => StampPattern().IsMatch(stored);

    [GeneratedRegex("<!--query-stamp:[0-9A-F]*-->")]
    private static partial Regex StampPattern();

    private string StampOf(Fragment fragment, Reach reach)
    {
        if (!fragment.Stamps.TryGetValue(reach, out var stamp))
        {
            var hash = reach == Reach.Request ? [] : SHA256.HashData(Encoding.UTF8.GetBytes(Describe(fragment, reach)));
            stamp = fragment.Stamps[reach] = $"<!--query-stamp:{Convert.ToHexString(hash)}-->";
        }

        return stamp;
    }

    private string Describe(Fragment fragment, Reach reach)
    {
        var (address, request) = (PageAddress.Of(context), context.Request);
        var models = address.Page.Bindings.Select(binding => $"{binding.Frame.Schema.ModelType} {binding.IsWritten}");
        var site = string.Join(
            '\n',
            [fragment.Place, request.PathBase, address.CrossPagePairsOf(address.ValidQuery).ToQueryString(), .. models]);
        if (reach == Reach.Site)
        {
            return site;
        }

        // Defaults may be the visitor's own, so the same address can be another state.
        var defaults = address.Page.Bindings.Select(binding => binding.Frame.Schema.Frame.Write(binding.Frame.Defaults));
        var culture = $"{CultureInfo.CurrentCulture} {CultureInfo.CurrentUICulture}";
        var url = $"{request.Scheme}://{request.Host}{address.Path}{address.Query} {address.IsActionsPartial}";
        return string.Join('\n', [site, url, culture, .. defaults]);
    }

    internal sealed record Fragment(ViewContext View, string Place)
    {
        public Dictionary<Reach, string> Stamps { get; } = [];

        /// <summary>Whether this request has rendered it, with some of our markup in it.</summary>
        public bool IsFreshlyStamped { get; set; }
    }
}
