namespace QueryHtmx.Tests;

/// <summary>Forms that have query-for and post by htmx.</summary>
public class PostFormSpecs : Spec
{
    private ILocator Alert => Page.Locator("#bulk .query-error");

    [Theory]
    [OnEachHtmx(0, "")]
    [OnEachHtmx(400, "")]
    [OnEachHtmx(500, "<h1>An error page</h1>")]
    public async Task A_failed_post_shows_the_alert_and_leaves_the_form_for_another_try(Mode mode, int status, string content)
    {
        await OpenAsync(mode, "/orders");
        await Box("2").CheckAsync();
        var post = await Page.HoldRequestAsync(() => Button("Ship").ClickAsync());
        if (status == 0)
        {
            await post.FailAsync();
        }
        else
        {
            Network.AnswerNext(status, content);
            await post.ReleaseAsync();
        }

        await Expect(Alert).ToBeVisibleAsync();
        await Page.EvaluateAsync("document.body.dispatchEvent(new Event('orders-changed', { bubbles: true }))");
        await Page.RestAsync();
        await Button("Try again").ClickAsync();
        await Expect(Page.Locator("#message")).ToContainTextAsync("Shipped 2 at");
        await Expect(Alert).ToHaveCountAsync(0);
    }

    [Theory]
    [OnEachHtmx("document.addEventListener('query:error', event => event.preventDefault())")]
    [OnEachHtmx("['htmx:responseError', 'htmx:response:error'].forEach(name => document.addEventListener(name, () => panel.append('Sorry')))")]
    public async Task The_app_s_own_handling_wins(Mode mode, string script)
    {
        await OpenAsync(mode, "/orders");
        await Page.EvaluateAsync(script);
        Network.AnswerNext(500, "An error page");
        await Button("Ship").ClickAsync();
        await Page.RestAsync();

        await Expect(Alert).ToHaveCountAsync(0);
        await Expect(Button("Ship")).ToBeVisibleAsync();
    }

    [Theory, OnEachHtmx]
    public async Task A_4xx_with_content_is_left_to_htmx(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        Network.AnswerNext(422, "Tick a row.");
        await Button("Ship").ClickAsync();
        await Page.RestAsync();

        await Expect(Alert).ToHaveCountAsync(0);
        await Expect(Page.GetByText("Tick a row.")).ToHaveCountAsync(mode == Mode.Htmx4 ? 1 : 0);
    }

    [Theory, OnEachHtmx]
    public async Task A_double_click_or_an_impatient_second_press_posts_once(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        var post = await Page.HoldRequestAsync(() => Button("Ship").DblClickAsync());
        await Button("Ship").PressAsync("Enter");
        await post.ReleaseAsync();
        await AtAsync("/orders");
        Assert.Single(Network.Requests, query => query.Contains("Ship"));

        await Button("Ship").ClickAsync();
        await AtAsync("/orders");
        Assert.Equal(2, Network.Requests.Count(query => query.Contains("Ship")));
    }

    [ChromiumTheory("Firefox saves the file, but Playwright reports no download of a blob there.")]
    [OnEachHtmx(AndScriptOff = true)]
    public async Task A_button_whose_handler_answers_with_a_file_downloads_it(Mode mode)
    {
        await OpenAsync(mode, "/orders");
        await Box("2").CheckAsync();

        var download = await Page.RunAndWaitForDownloadAsync(() => Button("Download").ClickAsync());

        Assert.Equal("Aufträge 1.bin", download.SuggestedFilename);
        Assert.Equal([0xFF, 2], await File.ReadAllBytesAsync(await download.PathAsync()));
        await Expect(Button("Ship")).ToBeVisibleAsync();
        await Expect(Alert).ToHaveCountAsync(0);
    }

    [Theory, OnEachHtmx]
    public async Task A_control_of_the_app_s_own_can_carry_the_state(Mode mode)
    {
        await OpenAsync(mode, "/ledger?q=a");
        await Link("Next").ClickAsync();
        await AtAsync("/ledger?page=2&q=a");
        await Control("word").PressSequentiallyAsync("lamp");
        await Control("word").PressAsync("Enter");
        await Expect(Page.Locator("#found")).ToHaveTextAsync("lamp at ?page=2&q=a");
    }
}
