using System.Net;
using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Mvc.TagHelpers;
using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>Builds elements as <see cref="TagHelperOutput"/>, so that one piece of code fills both the author's and our own.</summary>
internal static class Html
{
    private static readonly Func<bool, HtmlEncoder, Task<TagHelperContent>> NoChildren = static (_, _) => Task.FromResult<TagHelperContent>(new DefaultTagHelperContent());

    public static TagHelperOutput Element(string name, string? classes = null, string? text = null)
    {
        var element = new TagHelperOutput(name, [], NoChildren) { TagMode = name == "input" ? TagMode.StartTagOnly : TagMode.StartTagAndEndTag };
        element.Content.Append(text);
        return element.WithClasses(classes);
    }

    public static TagHelperOutput Hidden(string name, string value) => Element("input").With("type", "hidden").With("name", name).With("value", value);

    /// <summary>What a Razor template or a plain function gave: HTML as it is, anything else as text.</summary>
    public static IHtmlContent From(object content) => content as IHtmlContent ?? new HtmlContentBuilder().Append(content.ToString());

    /// <summary>What a value would read as, once Razor had written it.</summary>
    public static string? TextOf(object? value)
    {
        if (value is not IHtmlContent html)
        {
            return value?.ToString();
        }

        return WebUtility.HtmlDecode(MarkupOf(html, HtmlEncoder.Default));
    }

    public static string MarkupOf(IHtmlContent content, HtmlEncoder encoder)
    {
        using var text = new StringWriter();
        content.WriteTo(text, encoder);
        return text.ToString();
    }

    /// <summary>Content that is worked out when the response is written, by which time the whole page has been rendered.</summary>
    public static IHtmlContent Later(Func<IHtmlContent> content) => new Deferred(_ => content());

    /// <summary>Content that Razor writes in one go. It would otherwise take it apart, and flush after each piece.</summary>
    public static IHtmlContent Whole(IHtmlContent content) => new Deferred(_ => content);

    /// <summary>Content, and after it more that is worked out from its markup when the response is written.</summary>
    public static IHtmlContent FollowedBy(IHtmlContent content, Func<string, IHtmlContent> more) => new Deferred(encoder =>
    {
        var markup = MarkupOf(content, encoder);
        return new HtmlContentBuilder(2).AppendHtml(markup).AppendHtml(more(markup));
    });

    /// <summary>Moves an element out of the page's output, whose objects Razor reuses.</summary>
    public static TagHelperOutput TakeOver(TagHelperOutput output)
    {
        var copy = new TagHelperOutput(output.TagName, new TagHelperAttributeList(output.Attributes), NoChildren) { TagMode = output.TagMode, Content = output.Content };
        output.Content = new DefaultTagHelperContent();
        output.PreContent.MoveTo(copy.PreContent);
        output.PostContent.MoveTo(copy.PostContent);
        output.SuppressOutput();
        return copy;
    }

    extension(TagHelperOutput element)
    {
        /// <summary>An attribute's text. Razor hands over what the author wrote as HTML.</summary>
        public string? Attribute(string name) => element.Attributes.TryGetAttribute(name, out var attribute) ? TextOf(attribute.Value) ?? "" : null;

        /// <summary>Adds an attribute, unless the value is null or the author has written their own.</summary>
        public TagHelperOutput With(string name, object? value)
        {
            if (value is not null && !element.Attributes.ContainsName(name))
            {
                element.Attributes.Add(name, value);
            }

            return element;
        }

        public TagHelperOutput WithFlag(string name, bool isSet = true)
        {
            if (isSet && !element.Attributes.ContainsName(name))
            {
                element.Attributes.Add(new TagHelperAttribute(name));
            }

            return element;
        }

        public TagHelperOutput WithClasses(string? classes)
        {
            foreach (var name in classes?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [])
            {
                element.AddClass(name, HtmlEncoder.Default);
            }

            return element;
        }

        public TagHelperOutput Containing(params ReadOnlySpan<IHtmlContent> children)
        {
            element.TagMode = TagMode.StartTagAndEndTag;
            foreach (var child in children)
            {
                element.Content.AppendHtml(child);
            }

            return element;
        }

        /// <summary>Gives the element text, unless the author has given it content.</summary>
        public TagHelperOutput OrText(string text)
        {
            if (element.Content.IsEmptyOrWhiteSpace)
            {
                element.Containing().Content.SetContent(text);
            }

            return element;
        }

        public void OrLegend(string text, string? classes) => element.Containing(
            element.TagName == "fieldset" && element.Content.IsEmptyOrWhiteSpace
                ? [Element("legend", classes, text)]
                : []);

        /// <summary>Refuses an attribute that one of ours sets.</summary>
        public void Forbid(string name, string ours)
        {
            if (element.Attributes.ContainsName(name))
            {
                throw new InvalidOperationException($"<{element.TagName}> has both '{name}' and '{ours}', which sets it. Remove '{name}', or the asp-* attribute that writes it.");
            }
        }
    }

    private sealed class Deferred(Func<HtmlEncoder, IHtmlContent> content) : IHtmlContent
    {
        public void WriteTo(TextWriter writer, HtmlEncoder encoder) => content(encoder).WriteTo(writer, encoder);
    }
}
