using Fixtures;

namespace QueryHtmx.Tests;

/// <summary>Without script, Apply loses nothing that it would keep with script.</summary>
public class PlainFormTests(Site site) : IClassFixture<Site>
{
    private static readonly string[] Settings = ["plain", "plain", "plain", "disabled", "fieldset", "legend", "template", "outside"];

    private static readonly string[][] Pairs =
    [
        ["q=lamp", "q=two%0Alines", "q=%3Cinput+name%3D%22max%22%3E"], ["note=a%0Ab", "note=%0Aa%0D%0Ab"], ["max=5", "max=abc"],
        ["level=15", "level=20"], ["inStock=true"], ["active=false"], ["city=Lyon"], ["item=7"], ["attr.size=L", "attr.other=1"],
        ["tab=reviews"], ["shades=", "shades=green&shades=red"], ["color=", "color=green"], ["sort=price-asc", "sort=price-desc"],
        ["brand=Birch", "brand=Cole&brand=Other&brand=Acme", "brand=Acme"], ["col=", "col=other,name", "col=a%252Cb"],
        ["uncontrolled=kept"], ["page=3"], ["ref=a&ref=b"],
    ];

    /// <summary>What a visitor can do with each control of the fixture.</summary>
    private static readonly Dictionary<string, Func<QueryPage<LabQuery>, Task>> Edits = new()
    {
        ["search"] = page => page.FillAsync(query => query.Search, "desk"),
        ["note"] = page => page.FillAsync(query => query.Note, ""),
        ["max"] = page => page.TypeAsync(query => query.Max, "7"),
        ["level"] = page => page.FillAsync(query => query.Level, 50),
        ["stock"] = page => page.State.InStock ? page.UntickAsync(query => query.InStock) : page.TickAsync(query => query.InStock),
        ["active"] = page => page.State.Active ? page.UntickAsync(query => query.Active) : page.TickAsync(query => query.Active),
        ["city"] = page => page.FillAsync(query => query.City, "Oslo"),
        ["item"] = page => page.FillAsync(query => query.Item, 9),
        ["size"] = page => page.ReloadAsync(),
        ["tab"] = page => page.FillAsync(query => query.Tab, page.State.Tab == Fixtures.Tab.Info ? Fixtures.Tab.Reviews : Fixtures.Tab.Info),
        ["shades"] = page => page.FillAsync(query => query.Shades, [Color.Green]),
        ["acme"] = ToggleAcmeAsync,
        ["brands"] = ToggleAcmeAsync,
        ["columns"] = page => page.State.Columns.Contains("name") ? page.UntickAsync(query => query.Columns, "name") : page.TickAsync(query => query.Columns, "name"),
        ["green"] = page => page.TickAsync(query => query.Color, Color.Green),
        ["sort"] = page => page.FillAsync(query => query.Sort, ProductSort.Name),
        ["handmade"] = page => page.FillAsync(query => query.Uncontrolled, "typed"),
    };

    [Theory, InlineData(1), InlineData(2), InlineData(3), InlineData(4)]
    public async Task Any_edit_of_any_form_leads_to_the_same_address_with_and_without_script(int seed)
    {
        var random = new Random(seed);
        T Any<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

        for (var round = 0; round < 100; round++)
        {
            var edited = Any([.. Edits.Keys]);
            var others = Enumerable.Range(0, random.Next(8)).Select(_ => (Control: random.Next(4) == 0 ? edited : Any([.. Edits.Keys]), Setting: Any(Settings)));

            // The server cannot see a control that is written by hand outside the form.
            var parts = others.Append((Control: edited, Setting: Any(["plain", "legend", "outside"])))
                .Select(part => part is ("handmade", "outside") ? "handmade-plain" : $"{part.Control}-{part.Setting}").ToArray();
            random.Shuffle(parts);
            var url = $"/forms/{string.Join(',', parts)}?{string.Join('&', Pairs.Where(_ => random.Next(2) == 0).Select(Any))}";

            var (withScript, without) = (await AfterAsync(url, edited, script: true), await AfterAsync(url, edited, script: false));
            Assert.True(withScript == without, $"{edited} at {url}\nwith script: {withScript}\nwithout:     {without}");
        }
    }

    [Fact]
    public async Task A_disabled_control_cannot_be_edited()
    {
        var page = await site.Client.OpenAsync<LabQuery>("/forms/search-fieldset");
        var failure = await Assert.ThrowsAsync<InvalidOperationException>(() => page.FillAsync(query => query.Search, "a"));
        Assert.StartsWith("The control for 'q' is disabled", failure.Message);
    }

    [Fact]
    public async Task Each_copy_of_a_form_has_its_own_labels_and_messages()
    {
        var page = await site.GetAsync("/pairs?max=abc");
        Assert.Equal(6, page.Document.QuerySelectorAll("label").Length);
        Assert.All(page.Document.QuerySelectorAll("label"), label => Assert.Same(label.ParentElement, page["#" + label.GetAttribute("for")].ParentElement));
        Assert.All(page.Document.QuerySelectorAll("[name=max]"), box => Assert.Same(box.ParentElement, page["#" + box.GetAttribute("aria-describedby")].ParentElement));
    }

    private static Task ToggleAcmeAsync(QueryPage<LabQuery> page) =>
        page.State.Brands.Contains("Acme") ? page.UntickAsync(query => query.Brands, "Acme") : page.TickAsync(query => query.Brands, "Acme");

    /// <summary>Where a new item goes in its list is the one difference that is allowed.</summary>
    private async Task<string> AfterAsync(string url, string edited, bool script)
    {
        var page = await site.Client.OpenAsync<LabQuery>(url, options: new() { Script = script });
        await Edits[edited](page);
        var pairs = QueryPairs.Read(page.Address);
        var (key, item) = edited == "columns" ? ("col", "name") : ("brand", "Acme");
        var items = pairs.GetAll(key).SelectMany(text => text.Split(',')).OrderBy(text => text == item && edited is "columns" or "acme" or "brands");
        return $"{pairs.With(key).ToQueryString()} {key}: {string.Join(',', items)}";
    }
}
