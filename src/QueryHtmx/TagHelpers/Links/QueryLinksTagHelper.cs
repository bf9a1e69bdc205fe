using System.ComponentModel;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>A tag helper that writes links to other states.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract partial class QueryLinksTagHelper : QueryTagHelper
{
    private protected const string PrefetchAttribute = "query-prefetch";

    private protected QueryLinksTagHelper() => Reach = Reach.Address;

    /// <summary>Overrides what the keys say about history.</summary>
    [HtmlAttributeName("query-history")]
    public QueryHistory History { get; set; }

    /// <summary>Where the page scrolls after a click.</summary>
    [HtmlAttributeName("query-scroll")]
    public QueryScroll Scroll { get; set; }

    /// <summary>Fetches a state of this page while the visitor points at its link, touches it or has it in focus.</summary>
    [HtmlAttributeName(PrefetchAttribute)]
    public bool Prefetch { get; set; }

    /// <summary>Points a link at a state.</summary>
    /// <param name="link">The element. An <c>href</c> of its own may name a fragment.</param>
    /// <param name="binding">The model that it changes, or null where the model is on another page.</param>
    /// <param name="target">The state.</param>
    /// <param name="sets">Picks the shallow keys that it sets even where they have that value now. The others follow the address.</param>
    private protected TagHelperOutput Link(TagHelperOutput link, BoundQuery? binding, object target, Func<QueryField, bool>? sets = null)
    {
        var fragment = link.Attribute("href");
        if (fragment is not (null or ['#', ..]))
        {
            link.Forbid("href", "a query-* link attribute");
        }

        if (binding is not { IsWritten: true })
        {
            var model = (IQueryModel)target;
            var url = View.Address.OnItsPage(model);
            link.Attributes.SetAttribute("href", url + fragment);
            FollowsState &= !View.IsLooseInLayout;
            if (binding is null && !(FollowsState && model.Schema.HasShallowFields))
            {
                Reach = Reach.Site;
            }

            return link.With("data-query-follows", FollowsState ? FollowedKeys.Of(Page, QueryFrame.Of(model, null, null), model, url) : null);
        }

        return new StepLink(View, History, Scroll, Prefetch).Point(link, binding, target, sets);
    }

    /// <summary>Points a link at the current state with one key changed.</summary>
    private protected TagHelperOutput Link(TagHelperOutput link, FormField key, object? value) =>
        Link(link, key.Binding, key.Binding.Frame.With(key.Binding.Model, Whole(key).Field, value), field => field == key.Field);

    /// <summary>Says that a link sets just these keys, so that the script can lay it over edits that are on their way.</summary>
    internal static TagHelperOutput Naming(TagHelperOutput link, params IEnumerable<string> keys) =>
        link.With("data-query-names", string.Join('&', keys.Select(key => FormEncoding.Encode(key))));

    /// <summary>The same for a link that adds or removes one item of a list.</summary>
    private protected static TagHelperOutput Toggling(TagHelperOutput link, string key, string item) =>
        link.With("data-query-toggles", new QueryPairs([new(key, item)]).ToQueryString());

    /// <summary>Refuses one key of a group, since a link sets whole properties.</summary>
    private protected static FormField Whole(FormField key) => key.Field == key.Leaf
        ? key
        : throw new InvalidOperationException($"This link cannot set '{key.Key}', which lies within '{key.Field.Property.Name}'. Use query-to with a 'with' expression.");
}
