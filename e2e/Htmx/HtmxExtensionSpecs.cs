using Fixtures;
using Microsoft.AspNetCore.Mvc;

namespace QueryHtmx.Tests;

/// <summary>htmx's own extensions, from npm, and its settings.</summary>
public class HtmxExtensionSpecs : SceneSpec
{
    private const string Save = "<button id='save' hx-post='' hx-nonce='scene'>Save</button>";

    [Theory]
    [InlineData(Mode.Htmx2, "htmx-ext-preload/preload.js", "hx-ext='preload' preload")]
    [InlineData(Mode.Htmx2, "htmx-ext-head-support/head-support.js", "hx-ext='head-support'")]
    [InlineData(Mode.Htmx4, "htmx4/dist/ext/htmx-2-compat.js", "")]
    [InlineData(Mode.Htmx4, "htmx4/dist/ext/hx-preload.js", "hx-boost:inherited='true'")]
    [InlineData(Mode.Htmx4, "htmx4/dist/ext/hx-head.js", "")]
    [InlineData(Mode.Htmx4, "htmx4/dist/ext/hx-history-cache.js", "")]
    [InlineData(Mode.Htmx4, "htmx4/dist/ext/hx-alpine-compat.js alpinejs/dist/cdn.min.js", "")]
    [InlineData(Mode.Htmx4, "htmx4/dist/ext/hx-browser-indicator.js", "hx-browser-indicator:inherited='true'")]
    [InlineData(Mode.Htmx4, "htmx4/dist/ext/hx-targets.js", "hx-targets:inherited='p'")]
    [InlineData(Mode.Htmx4, "htmx4/dist/ext/hx-sse.js htmx4/dist/ext/hx-ws.js htmx4/dist/ext/hx-multipart.js htmx4/dist/ext/hx-download.js", "")]
    [InlineData(Mode.Htmx4, "htmx4/dist/ext/hx-live.js htmx4/dist/ext/hx-ptag.js htmx4/dist/ext/hx-upsert.js", "")]
    public async Task Steps_posts_and_Back_work_beside_an_extension(Mode mode, string packages, string body)
    {
        await OpenAsync(mode, new Scene { Packages = packages.Split(' '), Body = body, Content = _ => Save });
        await TourAsync();
    }

    [Theory]
    [InlineData(Mode.Htmx2, """{"globalViewTransitions":true,"defaultSwapDelay":100,"defaultSwapStyle":"outerHTML"}""")]
    [InlineData(Mode.Htmx2, """{"historyEnabled":false,"disableInheritance":true,"responseHandling":[{"code":".*","swap":true}]}""")]
    [InlineData(Mode.Htmx2, """{"disableSelector":"[data-no-htmx]"}""")]
    [InlineData(Mode.Htmx4, """{"transitions":true,"defaultSwap":"outerMorph","implicitInheritance":true}""")]
    [InlineData(Mode.Htmx4, """{"history":"reload","extensions":"sse"}""")]
    [InlineData(Mode.Htmx4, """{"history":false,"metaCharacter":"-"}""")]
    public async Task Steps_posts_and_Back_work_under_htmx_s_settings(Mode mode, string config)
    {
        await OpenAsync(mode, new Scene { HtmxConfig = config, Content = _ => Save });
        await TourAsync();
    }

    [ChromiumTheory("Firefox's version does not enforce Trusted Types."), InlineData(false), InlineData(true)]
    public async Task Htmx_4_works_under_Trusted_Types(bool keep)
    {
        await OpenAsync(Mode.Htmx4, new Scene
        {
            Keep = keep,
            Packages = ["htmx4/dist/ext/hx-csp.js"],
            HtmxConfig = """{"extensions":"hx-csp"}""",
            Policy = "script-src 'nonce-scene'; require-trusted-types-for 'script'; trusted-types htmx",

            // The extension takes the page's nonce out of responses, and this fixture has only one.
            Outside = Save,
        });
        await TourAsync();
    }

    [Theory, OnEachHtmx]
    public async Task Steps_posts_and_Back_work_after_hx_boost_has_run_htmx_s_script_again(Mode mode)
    {
        await OpenAsync(mode, new Scene { Body = "hx-boost='true' hx-boost:inherited='true'", Content = _ => Save, Outside = "<a href='?'>Again</a>" }, "?q=x");
        await Page.EvaluateAsync("() => { window.first = htmx; }");
        await Link("Again").ClickAsync();
        await Page.WaitForFunctionAsync("() => htmx !== first && !document.querySelector('.htmx-settling')");
        await TourAsync(earlierEntries: 1);
    }

    [Fact]
    public async Task The_compatibility_extension_fires_htmx_2_s_events_for_a_step()
    {
        const string Events = "htmx:configRequest htmx:beforeRequest htmx:afterRequest htmx:afterSwap";
        await OpenAsync(Mode.Htmx4, new Scene { Packages = ["htmx4/dist/ext/htmx-2-compat.js"], Script = Listening(Events) });
        await NextAsync(2);
        Assert.Equal(Events, await HeardAsync());
    }

    [Theory, OnEachHtmx]
    public async Task An_error_can_be_sent_to_a_target_of_its_own(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Packages = mode == Mode.Htmx2 ? ["htmx-ext-response-targets/response-targets.js"] : [],
            Link = "hx-ext='response-targets' hx-target-error='#problem' hx-status:4xx='target:#problem'",
            Body = "hx-ext='response-targets'",
            Outside = "<p id='problem'></p>",
            OnGet = page => page.IsStep ? new BadRequestObjectResult("No more pages") : null,
        });
        await Next.ClickAsync();
        await Expect(Page.Locator("#problem")).ToHaveTextAsync("No more pages");
        await AtAsync(Path);
        await Expect(Page.Locator(".query-error")).ToHaveCountAsync(0);
    }

    [Theory]
    [InlineData(Mode.Htmx2, "htmx-ext-loading-states/loading-states.js", "<p data-loading style='display:none'>Wait</p>")]
    [InlineData(Mode.Htmx4, "htmx4/dist/ext/hx-pending.js", "<template id='wait'>Wait</template>")]
    public async Task An_extension_shows_that_a_step_is_under_way(Mode mode, string package, string outside)
    {
        await OpenAsync(mode, new Scene { Keep = true, Packages = [package], Body = "hx-ext='loading-states'", Link = "hx-pending='#wait'", Outside = outside });
        var step = await Page.HoldRequestAsync(() => Next.ClickAsync());
        await Expect(Page.GetByText("Wait")).ToBeVisibleAsync();
        await step.ReleaseAsync();
        await ShowsAsync(Path + "?page=2");
    }

    [Fact]
    public async Task An_extension_of_the_app_s_own_can_transform_a_step_s_response()
    {
        await OpenAsync(Mode.Htmx2, new Scene
        {
            Body = "hx-ext='shout'",
            Script = "htmx.defineExtension('shout', { transformResponse: text => text.replace('>Next<', '>NEXT<') });",
        });
        await NextAsync(2);
        await Expect(Next).ToHaveTextAsync("NEXT");
    }

    private async Task TourAsync(int earlierEntries = 0)
    {
        await MarkAsync();
        await NextAsync(2);
        await Control("inStock").CheckAsync();
        await AtAsync(Path + "?inStock=true");

        Network.AnswerNext(context => context.Response.StatusCode = 500);
        await Next.ClickAsync();
        await Button("Try again").ClickAsync();
        await AtAsync(Path + "?inStock=true&page=2");

        await Page.EvaluateAsync("document.addEventListener('query:change', () => heard.push('changed'))");
        await Button("Save").ClickAsync();
        await HearsAsync("changed");
        await GoAsync(-2);
        await ShowsAsync(Path + "?page=2");
        Assert.Equal((true, earlierEntries + 3), (await IsMarkedAsync(), await NewEntriesAsync()));
    }
}
