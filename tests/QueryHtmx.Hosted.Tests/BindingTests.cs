using System.Text.Json;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Localization;

namespace QueryHtmx.Tests;

public class BindingTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task A_view_component_sees_the_state_that_was_read_once_and_then_corrected()
    {
        var validations = site.Runs["validator"];
        Assert.Equal("x/20/1", (await site.GetAsync("/lab?q=x&page=99&max=abc"))["#summary"].TextContent);
        Assert.Equal(validations + 1, site.Runs["validator"]);
    }

    [Fact]
    public async Task A_validator_from_services_turns_a_value_into_an_issue()
    {
        var page = await site.GetAsync("/lab?item=0999&q=x");
        Assert.Equal(["Cannot use \"0999\" for item. There is no such item."], page.Texts("[role=alert] li"));
        Assert.Equal(("?q=x", ""), (page["#state"].TextContent, page.Attributes("dialog", "open")));
    }

    [Theory]
    [InlineData("?lab.item=1&other.tenant=a&tenant=b", "?lab.item=1&other.tenant=a&tenant=b ")]
    [InlineData("?lab.item=1&tenant=closed", "?lab.item=1 tenant")]
    [InlineData("?lab.item=999&lab.q=x", "?lab.q=x lab.item")]
    [InlineData("?other.tenant=closed&tenant=b", "?tenant=b other")]
    public async Task The_validators_of_base_and_nested_models_run_too(string query, string expected) =>
        Assert.Equal(expected, (await site.GetAsync("/api/composed" + query)).Body);

    [Fact]
    public async Task A_binding_s_own_choice_wins_over_the_app_s_strict_mode()
    {
        using var strict = site.WithWebHostBuilder(builder => builder.UseSetting("Strict", "true"));
        Assert.Equal(400, (await strict.CreateClient().AskAsync(HttpMethod.Get, "/design?max=x")).Status);
        Assert.Equal(" lab.max", (await strict.CreateClient().AskAsync(HttpMethod.Get, "/api/composed?lab.max=x")).Body);
    }

    [Fact]
    public async Task A_correction_that_the_model_would_reject_is_warned_of()
    {
        await site.GetAsync("/lab?page=99&max=x");
        await site.GetAsync("/lab?q=no+pages");
        Assert.Equal(
            ["The handler set page=0 in 'Query', which a fresh load would reject: It must be between 1 and 10000. Assign only values that the model allows."],
            site.Log.Where(line => line.StartsWith("The handler set", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("/lab?handler=Save&max=abc&page=2", "X-None", "", "?page=2 valid=True")]
    [InlineData("/lab?handler=Save", "HX-Current-URL", "http://localhost/lab?q=x#top", "?q=x valid=True")]
    [InlineData("/lab?handler=Save", "Referer", "http://localhost/lab?q=x", "?q=x valid=True")]
    [InlineData("/lab?handler=Save&id=5&max=1", "Referer", "http://localhost/lab?max=2&q=x", "?max=1&q=x valid=True")]
    [InlineData("/lab?handler=Save", "Referer", "http://localhost/design?q=x", " valid=True")]
    [InlineData("/lab?handler=Save&page=2", "Referer", "http://localhost/lab?page=2&tab=reviews", "?page=2&tab=reviews valid=True")]
    public async Task A_post_sees_the_page_s_state_and_its_ModelState_stays_valid(string url, string header, string value, string saved) =>
        Assert.Equal(saved, (await site.Client.AskAsync(HttpMethod.Post, url, await TokenAsync(), (header, value)))["output"].TextContent);

    [Fact]
    public async Task Every_verb_is_bound() => Assert.Equal("?page=2", (await site.Client.AskAsync(HttpMethod.Put, "/lab?handler=Echo&page=2", await TokenAsync())).Body);

    [Fact]
    public async Task A_redirect_keeps_the_state_and_foreign_keys_but_not_the_handler() =>
        Assert.Equal("/lab?page=2&ref=x", (await site.Client.AskAsync(HttpMethod.Post, "/lab?handler=Redirect&page=2&ref=x", await TokenAsync())).Header("Location"));

    [Fact]
    public async Task A_post_s_own_parameters_and_its_handler_in_the_path_stay_out_of_the_address() =>
        Assert.Equal("/odd?compact=true&price.min=1&other=x", (await site.Client.AskAsync(HttpMethod.Post, "/odd/Compact?id=5", ("Referer", "http://localhost/odd?price.min=1&other=x"))).Header("Location"));

    [Fact]
    public async Task A_handler_may_add_to_a_list_that_had_its_default() => Assert.Equal("/odd?tags=added&throttled=tagged", (await site.GetAsync("/odd?throttled=tagged")).Header("Location"));

    [Fact]
    public async Task The_reset_link_drops_a_read_only_model_s_rejected_keys() => Assert.Equal("/odd?ref=x", (await site.GetAsync("/odd?ref=x&VISIT=a", ("Accept", "text/html"))).Href("a"));

    [Fact]
    public async Task Two_prefixes_have_their_own_defaults_and_a_read_only_model_is_not_written()
    {
        var page = await site.GetAsync("/twice?users.page=2&orders.sort=name&VISIT=07");
        Assert.Equal("/twice?orders.sort=name&users.page=3&VISIT=07", page.Href("#users a"));
        Assert.Equal("/twice?orders.page=2&orders.sort=name&users.page=2&VISIT=07", page.Href("#orders a"));
        Assert.Equal(" 8", page["#tracking"].TextContent);
    }

    [Fact]
    public async Task Strict_mode_answers_400_with_every_issue_and_a_reset_link()
    {
        var page = await site.GetAsync("/strict?max=%3Cb%3E&page=0&q=ok", ("Accept", "text/html"));
        Assert.Equal((400, "/strict?q=ok", "Query-Request"), (page.Status, page.Href("a"), page.Header("Vary")));
        Assert.Equal(["Cannot use \"<b>\" for max. It is not a number.", "Cannot use \"0\" for page. It must be between 1 and 10000."], page.Texts("li"));
        Assert.Equal("?q=ok", (await site.GetAsync("/strict?q=ok"))["#text"].TextContent);
    }

    [Theory]
    [InlineData("/strict")]
    [InlineData("/api/products")]
    public async Task Strict_mode_answers_a_program_with_problem_details(string path)
    {
        var answer = await site.GetAsync(path + "?max=x&page=0");
        Assert.Equal((400, "application/problem+json"), (answer.Status, answer.Response.Content.Headers.ContentType?.MediaType));
        Assert.Equal(["max", "page"], JsonElement.Parse(answer.Body).GetProperty("errors").EnumerateObject().Select(error => error.Name));
    }

    [Fact]
    public async Task A_query_past_a_limit_is_refused_before_the_handler_runs()
    {
        var page = await site.GetAsync("/design?" + string.Concat(Enumerable.Repeat("a&", 3_000)), ("Accept", "text/html"));
        Assert.Equal((400, "/design", "The query has more than the limit of 2048 pairs."), (page.Status, page.Href("a"), page["li"].TextContent));
    }

    [Theory]
    [InlineData("/api/lenient?page=2&max=x&item=999", "?page=2 2")]
    [InlineData("/api/count?p.q=x&p.max=y", "5 ?q=x")]
    [InlineData("/api/orders/7?paid=1", "/api/orders/8?paid=true")]
    public async Task Minimal_APIs_and_API_controllers_bind(string url, string body) => Assert.Equal(body, (await site.GetAsync(url)).Body);

    [Fact]
    public async Task An_MVC_form_posts_the_state_to_another_action_which_redirects_back()
    {
        var action = (await site.GetAsync("/things?page=2&q=x"))["#archive"].GetAttribute("action")!;
        Assert.Equal(("/things/archive?page=2&q=x", "/things?page=2&q=x"), (action, (await site.Client.AskAsync(HttpMethod.Post, action)).Header("Location")));
    }

    [Fact]
    public async Task A_post_to_another_action_that_needs_a_login_navigates_to_it()
    {
        var answer = await site.Client.AskAsync(HttpMethod.Post, "/things/delete", ("HX-Request", "true"), ("Query-Request", "post"), ("HX-Current-URL", "http://localhost/things"));
        Assert.Equal((200, "http://localhost/Account/Login?ReturnUrl=%2Fthings"), (answer.Status, answer.Header("HX-Redirect")));
    }

    [Fact]
    public async Task OpenAPI_lists_keys_types_and_defaults()
    {
        var paths = JsonElement.Parse((await site.GetAsync("/openapi/v1.json")).Body).GetProperty("paths");
        string[] Describe(string path) => [.. paths.GetProperty(path).GetProperty("get").GetProperty("parameters").EnumerateArray().Select(parameter =>
        {
            var schema = parameter.GetProperty("schema");
            var type = schema.GetProperty("type") is { ValueKind: JsonValueKind.Array } types ? types[0] : schema.GetProperty("type");
            return $"{parameter.GetProperty("in")} {parameter.GetProperty("name")}: {type}{(schema.TryGetProperty("default", out var value) ? " = " + value.GetRawText() : "")}";
        })];

        Assert.Equal(["query brand: array", "query inStock: boolean = false", "query max: number", "query page: integer = 1", "query q: string", "query sort: string = \"name\""], Describe("/api/products"));
        Assert.Contains("query col: array = [\"name\"]", Describe("/api/lenient").Select(line => line.Replace("\n", "").Replace("  ", "")));
        Assert.Contains("query p.page: integer = 1", Describe("/api/count"));
        Assert.Equal(["path id: integer", "query paid: boolean = false"], Describe("/api/orders/{id}").Order());
    }

    [Fact]
    public async Task Messages_and_labels_use_MVC_s_DataAnnotations_localizer()
    {
        using var shouting = site.WithWebHostBuilder(builder => builder.ConfigureTestServices(services =>
            services.AddSingleton<IStringLocalizerFactory, Shouting>().AddRazorPages().AddDataAnnotationsLocalization()));
        var page = await shouting.CreateClient().AskAsync(HttpMethod.Get, "/lab?max=x");
        Assert.Equal(("CANNOT USE \"x\" FOR max. IT IS NOT A NUMBER.", "TOP PRICE"), (page["[role=alert] li"].TextContent, page["[for=query-max]"].TextContent));
    }

    private async Task<(string, string)> TokenAsync() => ("RequestVerificationToken", (await site.GetAsync("/lab"))["[name=__RequestVerificationToken]"].GetAttribute("value")!);

    private sealed class Shouting : IStringLocalizerFactory, IStringLocalizer
    {
        public LocalizedString this[string name] => new(name, name.ToUpperInvariant());

        public LocalizedString this[string name, params object[] arguments] => this[name];

        public IStringLocalizer Create(Type resourceSource) => this;

        public IStringLocalizer Create(string baseName, string location) => this;

        public IEnumerable<LocalizedString> GetAllStrings(bool includeParentCultures) => [];
    }
}
