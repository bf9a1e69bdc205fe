namespace QueryHtmx.Tests;

public class PartTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("", "Previous 1 2 3 … 20 Next")]
    [InlineData("?page=5", "Previous 1 2 3 4 5 6 7 … 20 Next")]
    [InlineData("?page=10", "Previous 1 … 8 9 10 11 12 … 20 Next")]
    [InlineData("?page=16", "Previous 1 … 14 15 16 17 18 19 20 Next")]
    [InlineData("?page=20", "Previous 1 … 18 19 20 Next")]
    public async Task The_pager_lists_a_window(string query, string expected) => Assert.Equal(expected, string.Join(' ', (await site.GetAsync("/parts" + query)).Texts(".pagination li")));

    [Theory]
    [InlineData("")]
    [InlineData("?m.at=2024-03-04T10:00:00Z&m.name=a%26b&m.page=3&m.tags=t&m.weight=2&ref=x%26y")]
    public async Task Each_of_many_links_is_what_it_would_be_alone(string query)
    {
        var links = (await site.GetAsync("/many-links" + query)).Document.QuerySelectorAll("#results a");
        Assert.Equal(200, links.Length);
        Assert.All(links, link => Assert.Equal(link.GetAttribute("data-alone"), link.GetAttribute("href")));
    }

    [Fact]
    public async Task The_pager_marks_its_links_and_takes_the_author_s_classes()
    {
        var page = await site.GetAsync("/parts?page=2&q=x");
        Assert.Equal(("/parts?q=x", "/parts?page=3&q=x"), (page.Href("[rel=prev]"), page.Href("[rel=next]")));
        Assert.Equal("2", page["nav[aria-label=Pages] .page-item.active > .page-link[aria-current=page]"].TextContent);
        Assert.Equal("Previous", (await site.GetAsync("/parts"))[".disabled > span[aria-disabled]"].TextContent);
    }

    [Theory]
    [InlineData("?page=2", "", "?sort=price-asc", "?sort=price-desc")]
    [InlineData("?sort=price-asc", "aria-sort=ascending", "?sort=price-desc", "?sort=price-desc")]
    [InlineData("?sort=price-desc", "aria-sort=descending", "?sort=price-asc", "?sort=price-asc")]
    public async Task A_sort_link_starts_in_its_first_direction_and_then_turns_round(string query, string sorted, string up, string down)
    {
        var page = await site.GetAsync("/parts" + query);
        Assert.Equal((sorted, "/parts" + up, "/parts" + down, "Price"), (page.Attributes("#up", "aria-sort"), page.Href("#up a"), page.Href("#down a"), page["#up a i"].TextContent));
    }

    [Fact]
    public async Task A_choice_s_template_gets_the_value_in_its_own_type()
    {
        var page = await site.GetAsync("/parts");
        Assert.Equal(["True", "False"], page.Texts("#swatches label"));
        Assert.Equal(["a,b", "name"], page.Texts("#columns label"));
    }

    [Theory]
    [InlineData("#never")]
    [InlineData("#long")]
    public async Task An_endless_timeout_is_the_longest_that_a_browser_can_set(string script) =>
        Assert.Equal("data-timeout=2147483647", (await site.GetAsync("/patient")).Attributes(script, "data-timeout"));

    [Fact]
    public async Task Each_chip_removes_one_value()
    {
        var page = await site.GetAsync("/parts?brand=a&brand=%3Cb%3E&color=green&inStock=true&item=1&max=5&page=2&tab=reviews");
        Assert.Equal(["Top price: 5", "In stock", "Brands: a", "Brands: <b>", "Color: Forest green"], page.Texts(".list-inline a.badge"));
        Assert.Equal("/parts?brand=%3Cb%3E&color=green&inStock=true&item=1&max=5&tab=reviews", page.Href("[aria-label='Remove Brands: a']"));
        Assert.Equal("<b>Top price</b> 5 ×", page["#templated a"].InnerHtml);
        Assert.Equal("hidden", (await site.GetAsync("/parts?page=2")).Attributes(".list-inline", "hidden"));
    }

    [Theory]
    [InlineData("?brand=a&max=5&page=2&q=x&tab=reviews&ref=r", "#clear-all", "href=/parts?tab=reviews&ref=r")]
    [InlineData("?page=2", "#clear-all", "href=/parts hidden")]
    [InlineData("?brand=a&max=5&page=2&q=x", "#clear-some", "href=/parts?q=x")]
    [InlineData("?brand=b&page=2", "#toggle-item", "href=/parts?brand=b&brand=Acme")]
    [InlineData("?brand=Acme&brand=b", "#toggle-item", "href=/parts?brand=b aria-current=true")]
    [InlineData("", "#toggle-bool", "href=/parts?active=false aria-current=true")]
    [InlineData("?rights=read", "#toggle-flag", "href=/parts?rights=read&rights=write")]
    [InlineData("?sort=price-asc", "#toggle-one", "href=/parts aria-current=true")]
    [InlineData("?page=2&tab=reviews", ".nav-link.active", "href=/parts?page=2&tab=reviews aria-current=true")]
    [InlineData("", "#set-bool", "href=/parts?inStock=true")]
    [InlineData("?inStock=true", "#set-bool", "href=/parts?inStock=true aria-current=true")]
    [InlineData("", "#set-null", "href=/parts?color=")]
    [InlineData("?page=2", "#dialog", "href=/parts?item=3&page=2")]
    [InlineData("?max=x&page=2&q=x&sort=price-asc&tab=reviews&ref=r", "head [rel=canonical]", "href=http://localhost/parts?page=2&q=x")]
    [InlineData("?page=2&q=x", "#some", "href=http://localhost/parts?page=2")]
    [InlineData("?page=2&q=x", "#none", "href=https://shop.example/parts")]
    public async Task Links_lead_where_they_say(string query, string selector, string expected) =>
        Assert.Equal(expected, (await site.GetAsync("/parts" + query)).Attributes(selector, "href aria-current hidden"));

    [Fact]
    public async Task A_nested_model_is_cleared_as_one_and_its_controls_show_their_defaults()
    {
        var page = await site.GetAsync("/odd?box.label=x&price.max=2&price.min=1");
        Assert.Equal(("/odd?box.label=x", "value=1"), (page.Href("#results a"), page.Attributes("[name='box.width']", "value")));
    }

    [Fact]
    public async Task A_chip_for_an_id_has_the_label_that_its_control_gave_it() => Assert.Equal(["Level: The night shift"], (await site.GetAsync("/parts?level=7")).Texts("#named a"));

    [Fact]
    public async Task A_range_is_two_labelled_inputs_whose_issues_point_at_the_summary()
    {
        var page = await site.GetAsync("/parts?max=-1");
        Assert.Equal(["Between", "From", "Top price"], page.Texts("#range :is(legend,label)"));
        Assert.Equal("Cannot use \"-1\" for max. It must be between 0 and 1000.", page["#" + page["#range [aria-invalid]"].GetAttribute("aria-describedby")].TextContent);
    }

    [Fact]
    public async Task By_option_facet_links_are_nofollow_and_the_pager_s_are_not()
    {
        using var guarded = site.WithWebHostBuilder(builder => builder.UseSetting("NoFollow", "true"));
        var page = await guarded.CreateClient().AskAsync(HttpMethod.Get, "/parts");
        Assert.Equal(["rel=nofollow", "rel=nofollow", "", ""], new[] { "#toggle-item", "#up a", ".pagination li:nth-child(3) a", "#dialog" }.Select(link => page.Attributes(link, "rel")));
        Assert.Equal("", (await site.GetAsync("/parts")).Attributes("#toggle-item", "rel"));
    }
}
