using System.Globalization;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Razor.TagHelpers;
using Option = (string Text, string Label, int? Count);

namespace QueryHtmx;

/// <summary>Writes the checkboxes or radios of one key.</summary>
/// <param name="view">The page.</param>
/// <param name="key">The key.</param>
/// <param name="look">What the author has said of them.</param>
internal sealed class ChoiceList(PageView view, FormField key, ChoiceLook look)
{
    private QueryClasses Classes => look.Classes;

    /// <summary>A list of values. A chosen one stays in sight, so that it can be unticked.</summary>
    public IEnumerable<IHtmlContent> Flat(IEnumerable<QueryChoice>? choices, FacetView? facet = null)
    {
        var options = key.Options(choices, look.EmptyLabel).Concat(Chosen()).DistinctBy(option => option.Text).ToList();
        var not = facet?.Except?.Beside(key);
        var left = not?.Options(facet!.Except!.Shown.Choices, emptyLabel: null).DistinctBy(option => option.Text)
            .ToDictionary(option => option.Text, option => option.Count);

        IHtmlContent Row(Option option) => not is null || option.Text == ""
            ? Item(option)
            : Html.Element("div", Classes.ChoiceRow)
                .Containing(
                    Item(option), Exclusion(not, option.Text, option.Label, left!.GetValueOrDefault(option.Text)));
        bool IsChosen(Option option) => key.IsSelected(option.Text) || not?.IsSelected(option.Text) == true;

        // The radio for no value does not count, and a value that is listed only for being chosen is not folded away.
        var values = options.Where(option => option.Text != "").ToList();
        var rare = values.Skip(facet?.Top ?? int.MaxValue).Where(IsChosen);
        var rest = values.Skip(look.Limit ?? int.MaxValue).Except(rare).ToList();

        List<IHtmlContent> rows = [.. options.Except(rest).Select(Row)];
        if (rest is [_, ..])
        {
            rows.Add(Rest([.. rest.Select(Row)], isOpen: rest.Exists(IsChosen)));
        }

        if (facet?.None is { } none)
        {
            rows.Add(new ChoiceList(view, none.Beside(key), look).Switch(none.Shown));
        }

        return rows;
    }

    public TagHelperOutput Switch(FacetView facet) =>
        Item((key.TextOf(true, "query-results"), key.Label, facet.Choices[0].Count), "checkbox");

    /// <summary>The roots, and the children of each node that is chosen or has a chosen one below it.</summary>
    public IHtmlContent Tree(FacetView facet)
    {
        var known = key.Options(facet.Choices.SelectMany(FacetView.SelfAndBelow), look.EmptyLabel).ToList();
        var any = known.Where(option => option.Text == "").Select(Leaf);
        var roots = facet.Choices.Select(root => Branch(root, depth: 1, isSearched: facet.Matches is not null));
        var unknown = Chosen().ExceptBy(known.Select(option => option.Text), option => option.Text).Select(Leaf);
        return Html.Element("ul", Classes.TreeList).Containing([.. any, .. roots, .. unknown]);
    }

    private TagHelperOutput Leaf(Option option) => Html.Element("li").Containing(Item(option));

    private TagHelperOutput Branch(QueryChoice node, int depth, bool isSearched)
    {
        var branch = FacetView.SelfAndBelow(node).Select(inner => OptionOf(inner).Text);
        var (option, hasChosen) = (OptionOf(node), branch.Any(key.IsSelected));
        var item = hasChosen && key.IsList && !key.IsSelected(option.Text) ? WayUp(option, branch) : Leaf(option);
        if (!(isSearched || hasChosen) || node.Children is [] || depth == FacetView.MaxDepth)
        {
            return item;
        }

        var children = node.Children.Select(child => Branch(child, depth + 1, isSearched));
        return item.Containing(Html.Element("ul", Classes.TreeBranch).Containing([.. children]));
    }

    /// <summary>
    /// A tick above a chosen node would change nothing. So this link takes the place of all below it.
    /// </summary>
    private TagHelperOutput WayUp(Option option, IEnumerable<string> branch)
    {
        var items = key.Texts.Except(branch).Append(option.Text).Select(key.ValueOf).OfType<object>();
        var target = key.Binding.Frame.With(key.Binding.Model, key.Field, key.Field.FromItems(items));
        var link = new StepLink(view).Point(Html.Element("a"), key.Binding, target, field => field == key.Field);
        return Html.Element("li").Containing(
            Html.Element("div", Classes.ChoiceItem)
                .Containing(QueryLinksTagHelper.Naming(link, key.Key).Containing(ContentOf(option))));
    }

    private IEnumerable<Option> Chosen() =>
        key.Texts.Select(text => (text, key.LabelOf(text), (int?)null));

    private Option OptionOf(QueryChoice node)
    {
        var text = key.TextOf(node.Value, "query-results");
        return (text, node.Label ?? text, node.Count);
    }

    private TagHelperOutput Item(Option option, string? type = null)
    {
        var input = Html.Element("input", Classes.ChoiceInput);
        Controls.Box(
            view, input, key, type ?? (key.IsList ? "checkbox" : "radio"), option.Text, isOneOfMany: type is null);
        return Labelled(input, ContentOf(option));
    }

    private IHtmlContent ContentOf(Option option) => look.Template is { } template
        ? Html.From(template(new(key.ValueOf(option.Text), option.Label, option.Count)))
        : look.Counted(option.Label, option.Count);

    private TagHelperOutput Exclusion(FormField not, string text, string name, int? count)
    {
        var (input, word) = (Html.Element("input", Classes.ChoiceInput), key.Translate(look.NotLabel));
        Controls.Box(view, input, not, "checkbox", text);
        input.With("aria-label", string.Create(CultureInfo.CurrentCulture, $"{word} {name} {count:N0}").TrimEnd());
        return Labelled(input, look.Counted(word, count)).WithClasses(Classes.Exclusion);
    }

    private TagHelperOutput Labelled(TagHelperOutput input, IHtmlContent content) =>
        Html.Element("div", Classes.ChoiceItem).Containing(
            input,
            Html.Element("label", Classes.ChoiceLabel).With("for", input.Attributes["id"].Value).Containing(content));

    /// <summary>It needs no script, and its id keeps it open through updates.</summary>
    private TagHelperOutput Rest(IHtmlContent[] rows, bool isOpen)
    {
        var text = key.Translate(look.RestLabel)
            .Replace("{0}", rows.Length.ToString("N0", CultureInfo.CurrentCulture), StringComparison.Ordinal);
        return Html.Element("details").With("id", view.Ids.Take(ElementIds.Rest(key.Key))).WithFlag("open", isOpen)
            .Containing([Html.Element("summary", text: text), .. rows]);
    }
}

/// <summary>The classes, words and template of some choices.</summary>
internal sealed record ChoiceLook(
    QueryClasses Classes,
    string EmptyLabel,
    string NotLabel,
    string RestLabel,
    int? Limit,
    Func<QueryChoice, object>? Template)
{
    public static IHtmlContent Counted(string name, int? count, string? countClass)
    {
        var content = new HtmlContentBuilder(3).AppendHtml(Bidi.Isolated(name));
        return count is null
            ? content
            : content.Append(" ")
                .AppendHtml(Html.Element("span", countClass, count.Value.ToString("N0", CultureInfo.CurrentCulture)));
    }

    public IHtmlContent Counted(string name, int? count) => Counted(name, count, Classes.Count);
}
