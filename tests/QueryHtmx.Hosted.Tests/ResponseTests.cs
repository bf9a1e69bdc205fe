namespace QueryHtmx.Tests;

public class ResponseTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("X-None", "")]
    [InlineData("HX-Request", "true")]
    [InlineData("HX-Boosted", "1")]
    [InlineData("HX-History-Restore-Request", "true")]
    [InlineData("Query-Request", "nonsense")]
    public async Task Only_our_own_header_asks_for_a_partial(string name, string value)
    {
        var answer = await site.GetAsync("/lab?page=2", (name, value));
        Assert.Equal((200, "“” page 2 | Lab", "", "Query-Request"), (answer.Status, answer.Document.Title, answer.History, answer.Header("Vary")));
    }

    [Theory]
    [InlineData("/design?q=&max=5", "/design?max=5")]
    [InlineData("/design?Q=lamp&inStock=on&page=1", "/design?inStock=true&q=lamp")]
    [InlineData("/design?__Invariant=max&ref=a%20b", "/design?ref=a+b")]
    [InlineData("/base/design?sort=PriceAsc", "/base/design?sort=price-asc")]
    [InlineData("/lab?page=99", "/lab?page=20")]
    public async Task An_untidy_or_corrected_address_redirects_once(string url, string tidy)
    {
        var answer = await site.GetAsync(url);
        Assert.Equal((302, tidy, "Query-Request"), (answer.Status, answer.Header("Location"), answer.Header("Vary")));
        Assert.Equal(200, (await site.GetAsync(tidy)).Status);
    }

    [Theory]
    [InlineData("/design?q=a%20b%2Cc&page=2")]
    [InlineData("/design?ref&page=2")]
    [InlineData("/design?")]
    [InlineData("/design?q=&max=abc")]
    [InlineData("/lab?handler=Echo&max=")]
    public async Task Order_encoding_rejected_text_and_named_handlers_cause_no_redirect(string url) => Assert.Equal(200, (await site.GetAsync(url)).Status);

    [Theory]
    [InlineData("/lab?q=x", "#first,#second,#loose,#results")]
    [InlineData("/things?q=x", "#root-form,#results")]
    public async Task A_partial_holds_only_the_roots_and_does_not_run_the_layout(string url, string roots)
    {
        var (page, layouts) = (await site.GetAsync(url), site.Runs["layout"]);
        var partial = await site.StepAsync("link", "/", url);
        Assert.Equal(roots, string.Join(',', partial.Document.Body!.Children.Select(root => "#" + root.Id)));
        Assert.DoesNotContain("\"whole\"", page.Body);
        Assert.Equal(page.Texts("#results p"), partial.Texts("#results p"));
        Assert.Equal((layouts, "Query-Request"), (site.Runs["layout"], partial.Header("Vary")));
        Assert.True(partial.Response.Headers.CacheControl is { Private: true, NoStore: true });
    }

    [Theory]
    [InlineData("link", "", "?page=2", "", "push /lab?page=2")]
    [InlineData("link", "?page=2#top", "?page=3", "", "push /lab?page=3#top")]
    [InlineData("link", "?q=x&page=2", "?page=2&q=x", "", "replace /lab?page=2&q=x")]
    [InlineData("link", "?page=20", "?page=21", "", "replace /lab?page=20")]
    [InlineData("link", "", "?page=2", "history=replace", "replace /lab?page=2")]
    [InlineData("link", "?max=abc", "", "", "push /lab")]
    [InlineData("link", "?page=2", "?replacing=true", "", "replace /lab?replacing=true")]
    [InlineData("edit", "?page=2", "?page=2&q=x", "set=q", "push /lab?q=x")]
    [InlineData("edit", "?page=2", "?page=2&q=x", "set=q&set=page", "push /lab?page=2&q=x")]
    [InlineData("edit", "?page=abc", "?page=abc&q=x", "set=q", "push /lab?q=x")]
    [InlineData("edit", "?page=2", "?page=2&item=7", "set=item", "push /lab?item=7&page=2")]
    [InlineData("edit", "?max=5&page=2", "?max=5.0&page=2", "set=max", "replace /lab?max=5&page=2")]
    [InlineData("edit", "?q=x", "?q=xy", "set=q&continues=q", "replace /lab?q=xy")]
    [InlineData("edit", "?q=x", "?q=xy&inStock=on", "set=q&set=inStock&continues=q", "push /lab?inStock=true&q=xy")]
    [InlineData("edit", "?pushing=x", "?pushing=xy", "set=pushing&continues=pushing", "push /lab?pushing=xy")]
    [InlineData("edit", "", "?replacing=on", "set=replacing", "replace /lab?replacing=true")]
    [InlineData("edit", "", "?replacing=on", "set=replacing&history=push", "push /lab?replacing=true")]
    [InlineData("edit", "", "?replacing=on&q=x", "set=replacing&set=q", "push /lab?q=x&replacing=true")]
    [InlineData("edit", "?max=a", "?MAX=a b&ref=é&q=", "set=max", "push /lab?max=a+b&ref=%C3%A9")]
    [InlineData("edit", "?ref=a", "?ref=b", "set=ref", "push /lab?ref=b")]
    [InlineData("restore", "?page=2", "?page=2", "", "")]
    public async Task A_step_gets_exactly_one_history_header(string kind, string from, string to, string details, string history) =>
        Assert.Equal(history, (await site.StepAsync(kind, "/lab" + from, "/lab" + to, details)).History);

    [Fact]
    public async Task A_page_may_be_cached_and_its_partials_still_are_not()
    {
        var (page, partial) = (await site.GetAsync("/max-age"), await site.StepAsync("link", "/max-age", "/max-age?page=2"));
        Assert.Equal(("public,max-age=600", "Query-Request", "private, no-cache, no-store"), (page.Header("Cache-Control"), page.Header("Vary"), partial.Header("Cache-Control")));
    }

    [Fact]
    public async Task A_handler_s_own_partial_gets_the_same_headers()
    {
        var answer = await site.StepAsync("edit", "/own?page=2", "/own?page=2&q=x", "set=q");
        Assert.Equal(("push /own?q=x", "Query-Request", "Own: ?q=x"), (answer.History, answer.Header("Vary"), answer["p"].TextContent));
    }

    [Theory]
    [InlineData("https://elsewhere.invalid//other?page=9")]
    [InlineData("//elsewhere.invalid/design")]
    [InlineData("javascript:alert(1)")]
    [InlineData("http://[::")]
    [InlineData("http://localhost/design?%ZZ=%FF&page=x#a b")]
    [InlineData("http://localhost/%#é")]
    [InlineData("")]
    public async Task A_forged_current_URL_gives_no_host_and_no_path(string current) =>
        Assert.Equal("push /design?page=2", (await site.GetAsync("/design?page=2", ("Query-Request", "edit"), ("HX-Current-URL", current), ("Query-Step", "%%=&set&history=x&continues=[]"))).History);

    [Fact]
    public async Task A_path_that_begins_with_two_slashes_stays_on_this_host()
    {
        var page = await site.GetAsync("//elsewhere.invalid/x");
        string?[] urls = [page.Href("main a"), page["form"].GetAttribute("action"), (await site.GetAsync("//elsewhere.invalid/x?q=")).Header("Location"), (await site.StepAsync("link", "/", "//elsewhere.invalid/x")).Header("HX-Push-Url")];
        Assert.All(urls, url => Assert.StartsWith("http://localhost//elsewhere.invalid/x", new Uri(new Uri("http://localhost"), url).AbsoluteUri));
    }

    [Fact]
    public async Task A_change_of_a_following_key_loads_the_whole_page() =>
        Assert.Equal("/design?lang=de#top", (await site.StepAsync("edit", "/design?lang=fr#top", "/design?lang=de", "set=lang")).Header("HX-Redirect"));

    [Fact]
    public async Task Keys_that_htmx_has_added_stay_out_of_the_address_links_and_forms()
    {
        var answer = await site.GetAsync("/design?page=2&ref=r&a%20b=x&token=x", ("Query-Request", "link"), ("Query-Extra", "token=&a+b=&page="));
        Assert.Equal(("push /design?page=2&ref=r", "/design?page=3&ref=r"), (answer.History, answer.Href("#results a")));
        Assert.DoesNotContain("token", answer.Body);
    }

    [Fact]
    public async Task A_response_that_depends_on_an_added_key_is_not_shared_through_the_cache()
    {
        var runs = site.Runs["cached"];
        for (var time = 0; time < 3; time++)
        {
            await site.GetAsync("/cached?lang=de", ("Query-Request", "link"), ("Query-Extra", "lang="));
        }

        await site.StepAsync("link", "/cached", "/cached");
        Assert.Equal(runs + 4, site.Runs["cached"]);
    }

    [Fact]
    public async Task Links_in_the_app_s_own_request_to_a_handler_in_the_path_lead_to_the_page() =>
        Assert.Equal("/odd", (await site.GetAsync("/odd/Panel", ("HX-Request", "true"))).Href("#results a"));

    [Fact]
    public async Task In_an_action_s_partial_view_a_link_leads_to_the_model_s_page_and_a_URL_to_the_action()
    {
        var panel = await site.GetAsync("/things/panel", ("HX-Request", "true"));
        Assert.Equal(("/things?page=2", "/things/panel?page=2"), (panel.Href("a"), panel["p"].GetAttribute("hx-get")));
    }

    [Fact]
    public async Task The_log_says_why()
    {
        await site.StepAsync("edit", "/lab", "/lab?q=x&max=a%0Ab", "set=q");
        await site.StepAsync("link", "/lab", "/lab");
        await site.GetAsync("/lab?q=" + new string('x', 2_000));
        Assert.Contains("Rejected max=a%0Ab: It is not a number.", site.Log);
        Assert.Contains("Pushed /lab?max=a%0Ab&q=x, because max changed.", site.Log);
        Assert.Contains("Replaced the address with /lab, because nothing changed.", site.Log);
        Assert.Single(site.Log, line => line.StartsWith("Wrote a URL of 20", StringComparison.Ordinal));
    }
}
