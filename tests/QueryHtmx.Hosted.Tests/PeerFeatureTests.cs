using Fixtures;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

public class PeerFeatureTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("month=2024-03", "month", "type=month value=2024-03")]
    [InlineData("month=soon", "month", "type=text value=soon")]
    [InlineData("week=2020-W53", "week", "type=week value=2020-W53")]
    [InlineData("week=2021-W53", "week", "type=text value=2021-W53")]
    [InlineData("boxes.a%252Eb.width=3", "boxes.a%2Eb.width", "type=number value=3")]
    [InlineData("users_q=x", "users_q", "type=text value=x")]
    public async Task Each_has_its_control(string query, string name, string expected) =>
        Assert.Equal(expected, (await site.GetAsync("/peers?" + query)).Attributes($"[name='{name}']", "type value"));

    [Fact]
    public async Task A_month_input_for_a_day_says_how_to_mend_it() =>
        Assert.Contains("[Query(Format = QueryFormat.Month)]", (await site.GetAsync("/forms/month-plain")).Body);

    [Fact]
    public async Task Ids_are_loaded_once_for_the_check_the_handler_and_the_chips()
    {
        var loads = site.Runs["makers"];
        var page = await site.GetAsync("/peers?maker=2&maker=9&maker=1");
        Assert.Equal(("Birch Ltd., Acme", loads + 1), (page["#makers"].TextContent, site.Runs["makers"]));
        Assert.Equal(["Makers: Birch Ltd.", "Makers: Acme"], page.Texts("#results > ul a"));
        Assert.Equal(["Cannot use \"9\" for maker. It was not found."], page.Texts("[role=alert] li"));
    }

    [Theory, InlineData(ServiceLifetime.Singleton), InlineData(ServiceLifetime.Transient)]
    public async Task A_lookup_must_be_scoped(ServiceLifetime lifetime)
    {
        using var app = site.With(services => services.Add(new(typeof(MakerLookup), typeof(MakerLookup), lifetime)));
        await app.Visitor().LoadAsync("/peers");
        Assert.Contains("Register it with builder.Services.AddScoped<MakerLookup>().", (await app.Visitor().LoadAsync("/peers")).Body);
    }

    [Fact]
    public async Task A_catch_all_is_a_list_of_segments_which_may_hold_slashes()
    {
        var deeper = (await site.GetAsync("/peers/one/two%2Fthree?users_page=2")).Href("#deeper")!;
        var page = await site.GetAsync(deeper);
        Assert.Equal("one > two/three > a/b c", page["#folders"].TextContent);
        Assert.Equal(deeper.Replace("page=2", "page=3"), page.Href("#more"));
    }

    [Fact]
    public async Task A_chip_for_no_value_has_that_choice_s_label() =>
        Assert.Equal(["Active: Either"], (await site.GetAsync("/peers?active=")).Texts("#results > ul a"));

    [Fact]
    public async Task A_range_under_its_own_key_and_mailed_keys_are_redirected_to_the_tidy_address() =>
        Assert.Equal("/peers?month=2024-03&zoom.max=5&zoom.min=1", (await site.GetAsync("/peers?zoom=1-5&amp;month=2024-03")).Header("Location"));

    [Theory]
    [InlineData("/strict")]
    [InlineData("/api/products")]
    public async Task Strict_mode_can_answer_with_the_app_s_own_view(string path)
    {
        using var app = site.With(services =>
        {
            services.AddQueryHtmx(options => options.RefusalView = "BadAddress");
        });
        var page = await app.Visitor().LoadAsync(path + "?max=abc&q=lamp", ("Accept", "text/html"));
        Assert.Equal((400, "Check the address | Lab", path + "?q=lamp"), (page.Status, page.Document.Title, page.Href("main a")));
        Assert.Equal(["Cannot use \"abc\" for max. It is not a number."], page.Texts("main li"));
        Assert.StartsWith("application/problem+json", (await app.Visitor().LoadAsync(path + "?max=abc")).Response.Content.Headers.ContentType!.ToString());
    }
}
