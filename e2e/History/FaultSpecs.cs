namespace QueryHtmx.Tests;

public class FaultSpecs : Spec
{
    [Theory]
    [OnEachHtmx(500)]
    [OnEachHtmx(0)]
    public async Task After_a_server_error_or_a_dropped_connection_all_stays_and_a_retry_works(Mode mode, int status)
    {
        await OpenAsync(mode, "/lab?page=2");
        await Page.EvaluateAsync("document.addEventListener('query:error', event => window.failed = event.detail.status)");
        var working = Network.Otherwise;
        Network.Otherwise = (context, _) =>
        {
            context.Response.StatusCode = 500;
            if (status == 0)
            {
                context.Abort();
            }

            return Task.CompletedTask;
        };

        await Control("fast").FillAsync("kept");
        await Expect(Page.Locator(".query-error[role=alert]")).ToBeInViewportAsync();
        await AtAsync("/lab?page=2");
        await Expect(Control("fast")).ToHaveValueAsync("kept");
        await Expect(Page.Locator("#state")).ToHaveTextAsync("?page=2");
        Assert.Equal((status, "query-fast"), (await Page.EvaluateAsync<int>("failed"), await FocusAsync()));

        Network.Otherwise = working;
        await Button("Try again").ClickAsync();
        await ShowsAsync("/lab?fast=kept");
    }

    [Theory, OnEachHtmx]
    public async Task A_request_that_takes_too_long_fails_and_its_late_answer_does_nothing(Mode mode)
    {
        await OpenAsync(mode, "/lab");

        // The fixtures' timeout is ten minutes. The spec ends it by hand.
        await Page.EvaluateAsync("() => { const real = setTimeout; window.setTimeout = (run, delay) => (delay === 600_000 && (window.expire = run), real(run, delay)); }");
        await Page.EvaluateAsync("document.addEventListener('query:error', event => window.failed = event.detail.status)");
        var late = await Page.HoldRequestAsync(() => Control("inStock").CheckAsync());
        await Page.EvaluateAsync("() => { expire(); }");
        await Expect(Button("Try again")).ToBeVisibleAsync();
        await late.ReleaseAsync();
        await AtAsync("/lab");
        await Expect(Control("inStock")).ToBeCheckedAsync();
        Assert.True(await Page.EvaluateAsync<bool>("failed === 0"));
    }

    [Theory, OnEachHtmx]
    public async Task A_failed_edit_goes_along_with_the_next_and_the_app_can_show_its_own_message(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Page.EvaluateAsync("document.addEventListener('query:error', event => event.preventDefault())");
        Network.AnswerNext(context => context.Response.StatusCode = 503);
        await Control("inStock").CheckAsync();
        await AtAsync("/lab");
        await Expect(Page.Locator(".query-error")).ToHaveCountAsync(0);
        await Box("Acme").CheckAsync();
        await ShowsAsync("/lab?brand=Acme&inStock=true");
    }

    [Theory, OnEachHtmx]
    public async Task A_failed_restore_falls_back_to_a_real_load(Mode mode)
    {
        await OpenOnPageAsync(mode, 2);
        await MarkAsync();
        Network.AnswerNext(context => context.Response.StatusCode = 500);
        await Page.EvaluateAsync("history.back()");
        await Expect(Page.Locator("#state")).ToBeEmptyAsync();
        await ShowsAsync("/lab");
        Assert.False(await IsMarkedAsync());
    }

    [Theory]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task A_redirect_navigates_even_to_another_origin(Mode mode, bool isOtherOrigin)
    {
        await OpenAsync(mode, "/lab");
        var login = Servers.Fixtures(isOtherOrigin == (mode == Mode.Htmx2) ? Mode.Htmx4 : Mode.Htmx2) + "/plain/login";
        await MarkAsync();
        Network.AnswerNext(context => context.Response.Redirect(login));
        await Link("Onward").ClickAsync();
        await Expect(Page).ToHaveURLAsync(login);
        await Expect(Page.Locator("h1")).ToHaveTextAsync("A plain page");
        Assert.False(await IsMarkedAsync());
    }

    [Theory, OnEachHtmx]
    public async Task A_link_to_a_404_shows_it_as_a_fresh_load_would(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Link("Missing").ClickAsync();
        await Expect(Page.Locator("body")).ToContainTextAsync("No such thing");
        Assert.EndsWith("/lab?q=missing", Page.Url);
    }

    [Theory, OnEachHtmx]
    public async Task Regions_say_that_they_are_loading(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        var response = await Page.HoldRequestAsync(() => Link("Onward").ClickAsync());
        await Expect(Page.Locator(".query-loading[aria-busy=true]")).ToHaveCountAsync(2);
        await response.ReleaseAsync();
        await AtAsync("/lab?page=2");
        await Expect(Page.Locator(".query-loading,[aria-busy]")).ToHaveCountAsync(0);
    }

    [Theory, OnEachHtmx]
    public async Task A_fault_of_a_step_that_interrupted_Back_falls_back_to_a_real_load(Mode mode)
    {
        await OpenOnPageAsync(mode, 2);
        var restore = await Page.HoldRequestAsync(() => GoAsync(-1));
        Network.AnswerNext(context => context.Response.StatusCode = 500);
        await Control("inStock").ClickAsync();
        await ShowsAsync("/lab?inStock=true");
        await restore.ReleaseAsync();
    }

    [Theory, OnEachHtmx]
    public async Task A_redirect_during_Back_takes_the_entry_s_place(Mode mode)
    {
        await OpenOnPageAsync(mode, 2);
        await MarkAsync();
        Network.AnswerNext(context => context.Response.Redirect("/plain/login"));
        await Page.EvaluateAsync("history.back()");

        // The reload meets no redirect here, so it shows the entry.
        await Expect(Page.Locator("#state")).ToBeEmptyAsync();
        await ShowsAsync("/lab");
        Assert.Equal((false, 1), (await IsMarkedAsync(), await NewEntriesAsync()));
    }

    [Theory, OnEachHtmx]
    public async Task A_link_whose_answer_is_a_file_downloads_it_and_leaves_the_page_at_rest(Mode mode)
    {
        await OpenAsync(mode, "/widgets");
        Assert.Equal("export.csv", (await Page.RunAndWaitForDownloadAsync(() => Link("Export").ClickAsync())).SuggestedFilename);
        await Expect(Page.Locator(".query-loading")).ToHaveCountAsync(0);
        await Control("notice").CheckAsync();
        await ShowsAsync("/widgets?notice=true");
    }
}
