using Fixtures;

namespace QueryHtmx.Tests;

public class FormTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("?max=12.5", "[name=max]", "type=number value=12.5 min=0 max=1000 step=any")]
    [InlineData("?max=2000", "[name=max]", "type=number value=2000 min=0 max=1000 step=any aria-invalid=true aria-describedby=issue-max")]
    [InlineData("?max=%22%3E1", "[name=max]", "type=text value=\">1 aria-invalid=true aria-describedby=issue-max")]
    [InlineData("?since=2024-03-04", "[name=since]", "type=date value=2024-03-04")]
    [InlineData("?since=03/04/2024", "[name=since]", "type=text value=03/04/2024 aria-invalid=true aria-describedby=issues-since")]
    [InlineData("", "[name=level]", "type=range value=0 min=0 max=1000 step=1")]
    [InlineData("", "[name=active]", "type=checkbox value=true checked")]
    [InlineData("?col=a%252Cb", "[name=col]:checked", "type=checkbox value=a%2Cb checked")]
    [InlineData("?color=", "[name=color]:checked", "type=radio value checked")]
    [InlineData("?attr.size=L", "[name='attr.size']", "type=text value=L")]
    [InlineData("", "[name=shades]", "multiple")]
    [InlineData("", "[name=note]", "maxlength=500")]
    public async Task A_control_s_type_limits_and_value_come_from_the_model(string query, string selector, string expected) =>
        Assert.Equal(expected, (await site.GetAsync("/lab" + query)).Attributes(selector, "type value min max step checked multiple maxlength aria-invalid aria-describedby"));

    [Fact]
    public async Task Labels_and_options_come_from_display_names_and_the_author_s_own_id_wins()
    {
        var page = await site.GetAsync("/lab?country=no&note=%0A%3C/textarea%3E&q=abc&sort=cheap");
        Assert.Equal(["Search", "Top price"], page.Texts("[for=search],[for=query-max]"));
        Assert.Equal(["Name", "Price asc", "Price desc", "cheap"], page.Texts("[name=sort] option"));
        Assert.Equal(["cheap", "no"], page.Texts("[name=sort] [selected],[name=country] [selected]"));
        Assert.Equal(["Color", "Any", "Red", "Forest green"], page.Texts("fieldset:has([name=color]) :is(legend,label)"));
        Assert.Equal(["Acme 3", "Smith, Jones & Co", "Ørsted"], page.Texts("[name=brand] + label"));
        Assert.Equal("\n</textarea>", page["textarea"].TextContent);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task Everything_can_be_unticked(bool script)
    {
        var page = await OpenAsync("/lab?inStock=true&rights=read", script);
        await page.UntickAsync(query => query.Active);
        await page.UntickAsync(query => query.InStock);
        await page.UntickAsync(query => query.Columns, "name");
        await page.UntickAsync(query => query.Rights, Rights.Read);
        await page.FillAsync(query => query.Shades, []);
        await page.FillAsync(query => query.Color, null);
        Assert.Equal("/lab?active=false&col=&color=&shades=", page.Address);

        await page.TickAsync(query => query.Active);
        await page.TickAsync(query => query.Columns, "a,b");
        await page.TickAsync(query => query.Color, Color.Red);
        Assert.Equal("/lab?col=a%252Cb&shades=", page.Address);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_form_carries_what_it_has_no_control_for_and_resets_the_page(bool script)
    {
        var page = await OpenAsync("/lab?attr.other=1&col=name,unlisted&item=7&page=3&tab=reviews&uncontrolled=kept&ref=a%26b&ref=c", script);
        await page.FillAsync(query => query.Search, "x");
        Assert.Equal("/lab?attr.other=1&col=name,unlisted&item=7&q=x&tab=reviews&uncontrolled=kept&ref=a%26b&ref=c", page.Address);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_control_whose_key_resets_does_so_only_when_another_key_changes(bool script)
    {
        var page = await OpenAsync("/lab?country=fr", script);
        await page.FillAsync(query => query.City, "Lyon");
        Assert.Equal("/lab?city=Lyon&country=fr", page.Address);
        await page.FillAsync(query => query.Country, "no");
        Assert.Equal("/lab?country=no", page.Address);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task Rejected_text_stays_in_the_address_and_its_control_until_a_link_is_followed(bool script)
    {
        var page = await OpenAsync("/lab?max=abc", script);
        await page.TickAsync(query => query.InStock);
        Assert.Equal(("/lab?inStock=true&max=abc", "abc"), (page.Address, page.Document.QuerySelector("[name=max]")!.GetAttribute("value")));
        Assert.Equal("It is not a number.", page.Document.QuerySelector("#issue-max")!.TextContent);
        await page.FollowAsync("Onward");
        Assert.Equal("/lab?inStock=true&page=2", page.Address);
    }

    [Fact]
    public async Task Markup_in_a_foreign_key_stays_text()
    {
        var page = await site.GetAsync("/design?%22%3E%3C/noscript%3E%3Cimg%3E=%3C/template%3E%3Cimg%3E");
        Assert.Empty(page.Document.QuerySelectorAll("img"));
        Assert.Equal("name=\"></noscript><img> value=</template><img>", page.Attributes("form noscript input", "name value"));
    }

    private Task<QueryPage<LabQuery>> OpenAsync(string url, bool script) => site.Client.OpenAsync<LabQuery>(url, options: new() { Script = script });
}
