using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace Benchmarks;

/// <summary>The least that a tag helper for links can cost: its URL has been written and encoded beforehand.</summary>
[HtmlTargetElement("a", Attributes = "ready-href")]
public sealed class ReadyHrefTagHelper : TagHelper
{
    private static readonly HtmlString[] Urls =
    [
        .. Enumerable.Range(0, 102).Select(number => new HtmlString($"/links/100?inStock=true&amp;max=250.5&amp;page={number}&amp;q=red+lamp&amp;sort=price")),
    ];

    [HtmlAttributeName("ready-href")]
    public int Number { get; set; }

    public override void Process(TagHelperContext context, TagHelperOutput output) => output.Attributes.SetAttribute("href", Urls[Number]);
}
