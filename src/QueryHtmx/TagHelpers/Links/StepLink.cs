using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Points links at other states of a model that this page binds.</summary>
internal readonly struct StepLink(
    PageView view, QueryHistory history = default, QueryScroll scroll = default, bool prefetches = false)
{
    private static readonly TagHelperAttribute Marker = new("data-query-link");

    /// <summary>An <c>href</c> of the link's own may name a fragment.</summary>
    public TagHelperOutput Point(TagHelperOutput link, BoundQuery binding, object target, Func<QueryField, bool>? sets)
    {
        var (frame, fragment) = (binding.Frame, link.Attribute("href"));
        object href = fragment is null
            ? new HtmlString(view.Address.LinkWith(binding, target, forHtml: true))
            : view.Address.LinkWith(binding, target) + fragment;
        link.Attributes.SetAttribute("href", href);
        if (view.Page.Services.Options.NoFollowFacets && frame.Changes(binding.Model, target).Any(IsFilter))
        {
            link.With("rel", "nofollow");
        }

        if (!PageAddress.ChangesPath(binding, binding.Model, target))
        {
            link.Attributes.Add(Marker);
            link.With("data-query-sets", ShallowKeys(binding, target, sets));
            StepAttributes.Add(link, history, scroll);
            link.WithFlag("data-query-prefetch", prefetches)
                .With("data-query-model", view.Page.NameAmongModels(binding));
        }
        else if (frame.Schema.HasShallowFields)
        {
            var url = view.Address.LinkWith(binding, target);
            link.With("data-query-follows", FollowedKeys.Of(view.Page, frame, target, url));
        }

        return link;
    }

    public static string? ShallowKeys(BoundQuery binding, object target, Func<QueryField, bool>? sets)
    {
        string? keys = null;
        foreach (var field in binding.Frame.Schema.HasShallowFields ? binding.Frame.Schema.Written : [])
        {
            if (field.Options.Shallow && (!field.IsSameIn(binding.Model, target) || sets?.Invoke(field) == true))
            {
                keys = keys is null ? binding.Frame.KeyOf(field) : $"{keys} {binding.Frame.KeyOf(field)}";
            }
        }

        return keys;
    }

    private static bool IsFilter(QueryField field) => KeySelection.IsFilter(field) && !field.IsInPath;
}
