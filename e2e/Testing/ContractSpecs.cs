using Fixtures;

namespace QueryHtmx.Tests;

/// <summary>Takes the same steps in QueryHtmx.Testing and in a browser, so that the two cannot drift apart.</summary>
public class ContractSpecs : Spec
{
    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task The_testing_package_does_what_a_browser_does(Mode mode)
    {
        const string Start = "/lab?page=2&ref=r";
        await OpenAsync(mode, Start);
        using var client = new HttpClient { BaseAddress = new Uri(Servers.Fixtures(mode)) };
        var simulated = await client.OpenAsync<LabQuery>(Start, options: new() { Script = mode != Mode.ScriptOff });

        (Func<Task>, Func<Task>) Edit(Func<Task> inPackage, Func<Task> inBrowser) => (inPackage, async () =>
        {
            await inBrowser();
            await ApplyAsync();
        }
        );
        (Func<Task>, Func<Task>) Follow(string text) => (() => simulated.FollowAsync(text), () => Link(text).ClickAsync());

        (Func<Task> InPackage, Func<Task> InBrowser)[] steps =
        [
            Follow("Onward"),
            Edit(() => simulated.FillAsync(query => query.Search, "a"), () => Control("q").FillAsync("a")),
            Edit(() => simulated.FillAsync(query => query.Search, "a é"), () => Control("q").FillAsync("a é")),
            Edit(() => simulated.TickAsync(query => query.Brands, "Ørsted"), () => Box("Ørsted").CheckAsync()),
            Edit(() => simulated.TickAsync(query => query.Brands, "Acme"), () => Box("Acme").CheckAsync()),
            Edit(() => simulated.UntickAsync(query => query.Active), () => Control("active").UncheckAsync()),
            Edit(() => simulated.TickAsync(query => query.Replacing), () => Control("replacing").CheckAsync()),
            Edit(() => simulated.FillAsync(query => query.Sort, ProductSort.PriceDesc), () => Control("sort").SelectOptionAsync("price-desc")),
            Edit(() => simulated.FillAsync(query => query.Color, Color.Green), () => Box("green").CheckAsync()),
            Follow("Reviews"),
            Follow("Quietly"),
            (simulated.BackAsync, () => GoAsync(-1)),
            (simulated.BackAsync, () => GoAsync(-1)),
            (simulated.ForwardAsync, () => GoAsync(1)),
            Edit(() => simulated.FillAsync(query => query.Search, "untitled"), () => Control("q").FillAsync("untitled")),
            Edit(() => simulated.TypeAsync(query => query.Max, "5000"), () => Control("max").FillAsync("5000")),
            Follow("Clear"),
            Follow("Five"),
            (simulated.ReloadAsync, () => Page.ReloadAsync()),
        ];
        foreach (var (inPackage, inBrowser) in steps)
        {
            await inPackage();
            await inBrowser();
            await AtAsync(simulated.Address);
            Assert.Equal(
                (simulated.HistoryLength - 1, simulated.Document.Title, simulated.Document.QuerySelector("#state")!.TextContent),
                (await NewEntriesAsync(), await Page.TitleAsync(), await Page.Locator("#state").TextContentAsync()));
        }
    }

    [Theory]
    [OnEachHtmx("/shelf/shallow?ref=r.", "Reviews", "Next", "Info")]
    [OnEachHtmx("/lab?q=a+b", "Reviews", "Onward", "Info")]
    [OnEachHtmx("/peers/a", "Only two", "More", "Usual columns")]
    [OnEachHtmx("/orders", "Reviews", "Norway", "Clear")]
    public async Task Both_leave_the_same_stale_after_a_shallow_change(Mode mode, string url, string first, string second, string third)
    {
        using var client = new HttpClient { BaseAddress = new Uri(Servers.Fixtures(mode)) };
        var simulated = await client.OpenAsync<TrackingQuery>(url);
        var real = await (await NewTabAsync(mode)).OpenAsync<TrackingQuery>(url);
        foreach (var link in new[] { first, second, third, null, null })
        {
            await (link is null ? simulated.BackAsync() : simulated.FollowAsync(link));
            await (link is null ? real.BackAsync() : real.FollowAsync(link));

            Assert.Equal(real.Address, simulated.Address);
            Assert.Equal(
                await Page.Locator("main :is(a,h2)").EvaluateAllAsync<string[]>(
                    "all => all.map(each => `${each.getAttribute('href') ?? ''} ${each.ariaCurrent ?? ''} ${each.textContent}`)"),
                simulated.Document.QuerySelectorAll("main :is(a,h2)")
                    .Select(each => $"{each.GetAttribute("href")} {each.GetAttribute("aria-current")} {each.TextContent}"));
        }
    }

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task Both_hold_a_draft_until_Apply(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        using var client = new HttpClient { BaseAddress = new Uri(Servers.Fixtures(mode)) };
        var simulated = await client.OpenAsync<OrderQuery>("/orders", options: new() { Script = mode != Mode.ScriptOff });
        (Func<Task> InPackage, Func<Task> InBrowser)[] steps =
        [
            (() => simulated.TickAsync(query => query.Tags, "b"), () => Box("b").CheckAsync()),
            (() => simulated.TickAsync(query => query.Color, Color.Green), () => Box("green").CheckAsync()),
            (() => simulated.FollowAsync("Norway"), () => Link("Norway").ClickAsync()),
            (() => simulated.FillAsync(query => query.Note, "Ltd."), () => Control("note").FillAsync("Ltd.")),
            (simulated.ApplyAsync, () => Button("Apply").ClickAsync()),
            (() => simulated.TickAsync(query => query.Tags, "a"), () => Box("a").CheckAsync()),
            (() => simulated.FollowAsync("Clear"), () => Link("Clear").ClickAsync()),
            (() => simulated.FillAsync(query => query.Note, "end."), () => Control("note").FillAsync("end.")),
            (simulated.ApplyAsync, () => Button("Apply").ClickAsync()),
        ];
        foreach (var (inPackage, inBrowser) in steps)
        {
            await inPackage();
            await inBrowser();
            await AtAsync(simulated.Address);
        }

        Assert.Equal(("/orders?note=end%2E", simulated.HistoryLength - 1), (simulated.Address, await NewEntriesAsync()));
    }

    [Theory]
    [OnEachHtmx("/pretty", "?page=2&note=a%0Ab", "?inStock=true&note=a%0Ab", AndScriptOff = true)]
    [OnEachHtmx("/cheapest", "?page=2", "?inStock=true", AndScriptOff = true)]
    [OnEachHtmx(
        "/forms/stock-plain,stock-outside,search-plain,max-fieldset,city-legend,brands-plain,sort-plain,shades-template,active-disabled",
        "?active=false&brand=Cole&brand=Birch&brand=Acme&max=5&q=a%0Ab&shades=green&sort=price-desc",
        "?active=false&brand=Cole&brand=Birch&brand=Acme&inStock=true&max=5&q=a%0Ab&shades=green&sort=price-desc",
        AndScriptOff = true)]
    [OnEachHtmx(
        "/forms/stock-plain,level-plain,slider-plain,color-plain,email-plain,green-plain,green-disabled,handmade-plain",
        "?color=green&level=15&q=+a+&uncontrolled=kept",
        "?color=green&inStock=true&level=15&q=+a+&uncontrolled=kept",
        AndScriptOff = true)]
    public async Task Both_keep_what_the_visitor_has_left_alone(Mode mode, string path, string before, string after)
    {
        using var client = new HttpClient { BaseAddress = new Uri(Servers.Fixtures(mode)) };
        var simulated = await client.OpenAsync<LabQuery>(path + before, options: new() { Script = mode != Mode.ScriptOff });
        await simulated.TickAsync(query => query.InStock);
        Assert.Equal(path + after, simulated.Address);

        await OpenAsync(mode, path + before);
        await Control("inStock").CheckAsync();
        await ApplyAsync();
        await AtAsync(path + after);
    }
}
