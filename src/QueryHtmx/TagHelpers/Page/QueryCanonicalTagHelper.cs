using Microsoft.AspNetCore.Razor.TagHelpers;

namespace QueryHtmx;

/// <summary>The canonical link: the tidy address, without foreign keys, shallow keys or rejected text. An <c>href</c> of its own gives the origin.</summary>
[HtmlTargetElement("link", Attributes = CanonicalAttribute, TagStructure = TagStructure.WithoutEndTag)]
public sealed class QueryCanonicalTagHelper : QueryTagHelper
{
    private const string CanonicalAttribute = "query-canonical";

    /// <summary>Keeps only these properties, named with <c>nameof</c>. <c>[]</c> keeps none.</summary>
    [HtmlAttributeName(KeySelection.KeysAttribute)]
    public string[]? Keys { get; set; }

    /// <summary>Leaves out these properties, named with <c>nameof</c>.</summary>
    [HtmlAttributeName(KeySelection.ExceptAttribute)]
    public string[]? Except { get; set; }

    private protected override bool HasChildren(TagHelperOutput output) => false;

    private protected override void Render(TagHelperOutput output)
    {
        // A layout serves many models, so a name that one of them lacks is no mistake.
        static bool IsNamed(QueryField field, string[] names) => Array.Exists(names, name => field.IsUnder(name) || field.Key == name);

        var fields = Page.Written
            .SelectMany(binding => binding.Frame.Schema.Written.Select(field => (binding.Frame, binding.Model, Field: field)))
            .Where(key => !key.Field.Options.Shallow && (Keys is null || IsNamed(key.Field, Keys)) && !IsNamed(key.Field, Except ?? [])).ToList();
        var request = Page.Context.Request;
        var origin = output.Attribute("href")?.TrimEnd('/') ?? $"{request.Scheme}://{request.Host.ToUriComponent()}";
        output.Attributes.RemoveAll(CanonicalAttribute);
        var query = new QueryPairs(fields.SelectMany(key => key.Frame.PairsOf(key.Field, key.Model))).ToQueryString();
        output.Attributes.SetAttribute("href", origin + View.Address.Path + UrlEnding.Guard(query));

        // The script updates it from this list, so that the layout need not run.
        output.With("rel", "canonical").With("data-query-canonical", string.Join(' ', fields.Select(key => key.Frame.KeyOf(key.Field))));
        (FollowsState, Reach) = (false, Reach.Address);
    }
}
