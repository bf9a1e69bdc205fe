using Fixtures;

namespace QueryHtmx.Tests;

public class ListPageTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Links_buttons_and_requests_take_the_state_to_a_handler()
    {
        var page = await site.GetAsync("/base/orders?q=a+b&ref=r");
        Assert.Equal("href=/base/orders?q=a+b&ref=r&handler=Csv hx-boost=false", page.Attributes("main > a", "href hx-boost data-query-link"));
        Assert.Equal("/base/api/count?q=a+b&ref=r", page.Href("#action"));
        Assert.Equal("/base/orders?q=a+b&ref=r&handler=Csv", page["#helper"].GetAttribute("data-url"));
        Assert.Equal("/base/orders?q=a+b&ref=r&handler=Panel", page["[hx-get]"].GetAttribute("hx-get"));
        Assert.Equal("formaction=/base/orders name=handler value=Csv", page.Attributes("#waiting [formaction]", "formaction name value"));
        Assert.Equal("/base/orders?q=a+b&ref=r&handler=Check", page["#check"].GetAttribute("formaction"));
    }

    [Fact]
    public async Task A_handler_may_write_its_own_response() => Assert.Equal("?q=a", (await site.GetAsync("/orders?q=a&handler=Stream")).Body);

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_key_resets_only_with_the_key_that_it_names(bool script)
    {
        var page = await OpenAsync("/orders?city=Lyon&country=fr&street=Main", script);
        await page.FillAsync(query => query.Q, "a");
        Assert.Equal("/orders?city=Lyon&country=fr&q=a&street=Main", page.Address);
        await page.FillAsync(query => query.Country, "de");
        Assert.Equal("/orders?country=de&q=a", page.Address);
        await page.BackAsync();
        await page.FillAsync(query => query.City, "Paris");
        Assert.Equal("/orders?city=Paris&country=fr&q=a", page.Address);
        await page.BackAsync();
        await page.FollowAsync("Norway");
        Assert.Equal("/orders?country=no&q=a", page.Address);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_form_that_waits_sends_nothing_before_Apply(bool script)
    {
        var page = await OpenAsync("/orders?count=30&tags=a", script);
        await page.FillAsync(query => query.Note, "late");
        await page.UntickAsync(query => query.Tags, "a");
        await page.TickAsync(query => query.Tags, "b");
        Assert.Equal(("/orders?count=30&tags=a", 1), (page.Address, page.HistoryLength));

        await page.ApplyAsync();
        Assert.Equal(("/orders?note=late&tags=b", 2), (page.Address, page.HistoryLength));
        await Assert.ThrowsAsync<InvalidOperationException>(page.ApplyAsync);
    }

    [Theory]
    [InlineData("", "?sort=id-desc", "?sort=id&sort=group", "ascending  ")]
    [InlineData("?sort=group&sort=id-desc", "", "?sort=group-desc&sort=id-desc", " ascending 2,1")]
    [InlineData("?sort=id-desc&sort=group-desc", "", "?sort=id-desc", "descending  1,2")]
    public async Task A_plain_click_sorts_by_one_column_and_an_adding_link_goes_round(string query, string plain, string added, string marks)
    {
        var page = await site.GetAsync("/orders" + query);
        Assert.Equal("/orders" + plain, page.Href("th a"));
        Assert.Equal("/orders" + added, page.Href("#results > [href]:nth-of-type(4)"));
        var sorts = page.Document.QuerySelectorAll("th").Select(header => header.GetAttribute("aria-sort"));
        Assert.Equal(marks, $"{string.Join(' ', sorts)} {string.Join(',', page.Texts("th .query-rank"))}");
    }

    [Theory]
    [InlineData("", "href=/orders/more?count=40")]
    [InlineData("?count=40", "href=/orders/more?count=50")]
    [InlineData("?count=50", "href=/orders/more?count=50 hidden")]
    public async Task Load_more_stops_at_the_cap(string query, string link) =>
        Assert.Equal(link, (await site.GetAsync("/orders/more" + query)).Attributes("[data-query-more]", "href hidden"));

    [Theory]
    [InlineData("cursor", "a[rel=next]", "1 2|3 4|5")]
    [InlineData("uncounted", "a[rel=next]", "1 2|3 4|5")]
    [InlineData("more", "[data-query-more]:not([hidden])", "1 2|1 2 3 4|1 2 3 4 5")]
    public async Task Links_that_take_results_lead_through_all_rows_and_then_end(string paging, string next, string rows)
    {
        var page = await site.GetAsync("/feed/" + paging);
        List<string> seen = [page["#rows"].TextContent];
        while (page.Texts(next).Any())
        {
            page = await site.GetAsync(page.Href(next)!);
            seen.Add(page["#rows"].TextContent);
        }

        Assert.Equal(rows, string.Join('|', seen));
        if (paging != "more")
        {
            Assert.Equal("3 4", (await site.GetAsync(page.Href("a[rel=prev]")!))["#rows"].TextContent);
        }
    }

    [Fact]
    public async Task Results_made_by_hand_serve_the_pager_and_the_choices()
    {
        var page = await site.GetAsync("/towns?country=NO");
        Assert.Equal(
            ("Bergen Molde", "/towns?country=NO&page=2"), (page["#rows"].TextContent, page.Href("a[rel=next]")));
        Assert.Equal(["NO 3", "SE 1"], page.Texts("fieldset label"));
    }

    [Fact]
    public async Task Results_made_by_hand_have_the_bounds_that_they_were_given() =>
        Assert.Equal("5 to 80", (await site.GetAsync("/uncounted/number?price.min=20"))["#bounds"].TextContent);

    [Theory]
    [InlineData("/uncounted/number", "", null, "?page=2")]
    [InlineData("/uncounted/number", "?page=2&price.min=20", "?price.min=20", "?page=3&price.min=20")]
    [InlineData("/uncounted/number", "?page=3", "?page=2", null)]
    [InlineData("/uncounted/cursor", "", null, "?after=b")]
    [InlineData("/uncounted/cursor", "?after=b&price.min=20", "?price.min=20", "?after=d&price.min=20")]
    [InlineData("/uncounted/cursor", "?after=d", "?after=b", null)]
    public async Task Without_a_count_the_pager_leads_to_the_neighbours_that_were_set_by_hand(
        string path, string query, string? previous, string? next)
    {
        var page = await site.GetAsync(path + query);
        string? LinkOf(string rel) => page["#results nav"].QuerySelector($"a[rel={rel}]")?.GetAttribute("href");

        Assert.Equal(previous is null ? null : path + previous, LinkOf("prev"));
        Assert.Equal(next is null ? null : path + next, LinkOf("next"));
        Assert.False(page["#results nav"].HasAttribute("hidden"));
    }

    [Theory]
    [InlineData("Birch Ltd.", "Birch+Ltd%2E")]
    [InlineData("a (b)", "a+(b%29")]
    [InlineData("a, b!", "a,+b%21")]
    [InlineData("a ", "a%20")]
    [InlineData("a_", "a%5F")]
    public async Task No_address_ends_in_punctuation(string text, string written)
    {
        foreach (var script in new[] { true, false })
        {
            var page = await OpenAsync("/orders", script);
            await page.FillAsync(query => query.Q, text);
            Assert.Equal(("/orders?q=" + written, text), (page.Address, page.State.Q));
        }

        var answer = await site.GetAsync("/design?page=2&q=" + written);
        Assert.Equal((200, "/design?page=3&q=" + written), (answer.Status, answer.Href("#results a")));
        Assert.EndsWith(written, answer.Href("[rel=canonical]"));
        Assert.DoesNotContain('%', new OrderQuery { Q = text }.ToQueryString());
    }

    [Fact]
    public async Task A_remembered_size_is_in_the_address_so_that_Back_is_right()
    {
        var visitor = site.Visitor();
        var page = await visitor.OpenAsync<RememberedQuery>("/remembering");
        await page.FillAsync(query => query.Size, 50);
        Assert.Equal("/remembering?size=50", (await visitor.OpenAsync<RememberedQuery>("/remembering")).Address);
        await page.BackAsync();
        Assert.Equal(("/remembering?size=25", "25"), (page.Address, page.Document.QuerySelector("[name=size]")!.GetAttribute("value")));
    }

    [Fact]
    public async Task A_saved_view_is_a_link_and_remembered_filters_are_a_redirect()
    {
        var visitor = site.Visitor();
        await (await visitor.OpenAsync<RememberedQuery>("/remembering")).FollowAsync("Lamps");
        Assert.Equal("/remembering?q=lamp&size=5", (await visitor.OpenAsync<RememberedQuery>("/remembering?handler=Resume")).Address);
    }

    private Task<QueryPage<OrderQuery>> OpenAsync(string url, bool script) => site.Client.OpenAsync<OrderQuery>(url, options: new() { Script = script });
}
