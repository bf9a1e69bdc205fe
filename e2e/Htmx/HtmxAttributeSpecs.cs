using Fixtures;

namespace QueryHtmx.Tests;

/// <summary>htmx's attributes on query links and forms, and around them.</summary>
public class HtmxAttributeSpecs : SceneSpec
{
    [Theory]
    [OnEachHtmx("hx-")]
    [OnEachHtmx("data-hx-")]
    public async Task An_indicator_shows_and_a_button_is_disabled_while_a_step_is_under_way(Mode mode, string prefix)
    {
        var disabling = mode == Mode.Htmx2 ? "disabled-elt" : "disable";
        var attributes = $"{prefix}indicator='#spinner' {prefix}{disabling}='#other'";
        await OpenAsync(mode, new Scene { Form = attributes, Link = attributes, Outside = "<p id='spinner'></p><button id='other'></button>" });
        var busy = Page.Locator("#spinner.htmx-request, #other:disabled");
        foreach (var cause in new Func<Task>[] { () => Next.ClickAsync(), () => Control("inStock").CheckAsync() })
        {
            var step = await Page.HoldRequestAsync(cause);
            await Expect(busy).ToHaveCountAsync(2);
            await step.ReleaseAsync();
            await Expect(busy).ToHaveCountAsync(0);
        }
    }

    [Theory, OnEachHtmx]
    public async Task Headers_come_from_the_link_the_form_and_what_hands_them_down(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Body = $$"""{{Inherited(mode, "hx-headers")}}='{"X-From":"body"}'""",
            Form = """data-hx-headers='{"X-From":"form"}'""",
            Link = """hx-headers='{"X-From":"link"}'""",
        });
        await NextAsync(2);
        await Control("inStock").CheckAsync();
        await AtAsync(Path + "?inStock=true");
        await GoAsync(-1);
        await AtAsync(Path + "?page=2");
        Assert.Equal("link form body", string.Join(' ', Sent("X-From")));
        Assert.Equal(IsHtmx2 ? "next results" : "a#next section#results", $"{Sent(IsHtmx2 ? "HX-Trigger" : "HX-Source")[0]} {Sent("HX-Target")[0]}");
    }

    [Theory, OnEachHtmx]
    public async Task Values_that_htmx_adds_are_sent_and_never_reach_the_address(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Body = $$"""{{Inherited(mode, "hx-vals")}}='{"token":"x","page":9}' {{Inherited(mode, "hx-include")}}='#extra,#filters'""",
            Outside = "<input id='extra' name='extra' value='y'>",
            Script = """
                addEventListener("htmx:configRequest", event => event.detail.parameters.late = "z");
                addEventListener("htmx:config:request", event => event.detail.ctx.request.body.set("late", "z"));
                """,
        }, "?ref=r");
        await Next.ClickAsync();
        await ShowsAsync(Path + "?page=2&ref=r");
        await Control("inStock").CheckAsync();
        await ShowsAsync(Path + "?inStock=true&ref=r");
        await GoAsync(-1);
        await ShowsAsync(Path + "?page=2&ref=r");
        Assert.Equal(1, Network.Requests.Count(query => query.StartsWith("?inStock=true&page=2&ref=r&", StringComparison.Ordinal)));
        Assert.All(Network.Requests, query => Assert.Equal("extra=y late=z token=x", string.Join(' ', query.Split("ref=r&")[1].Split('&').Order())));
    }

    [Fact]
    public async Task Htmx_2_filters_what_it_adds_and_follows_its_rules_of_inheritance()
    {
        await OpenAsync(Mode.Htmx2, new Scene
        {
            Body = "hx-vars='a: 1, b: 2' hx-params='not b' hx-confirm='Sure?' hx-disinherit='hx-confirm'",
            HtmxConfig = """{"getCacheBusterParam":true}""",
        });
        var questions = AnswerDialogs(() => false);
        await NextAsync(2);
        Assert.Equal(["?page=2&a=1&org.htmx.cache-buster=results"], Network.Requests);
        Assert.Empty(questions);
    }

    [Theory, OnEachHtmx]
    public async Task Confirm_asks_once_for_each_step_and_a_no_leaves_all_as_it_was(Mode mode)
    {
        var accepts = false;
        await OpenAsync(mode, new Scene { Body = $"{Inherited(mode, "hx-confirm")}='Sure?'" });
        var questions = AnswerDialogs(() => accepts);
        await Next.ClickAsync();
        await Link("Reviews").ClickAsync();
        await Control("inStock").ClickAsync();
        await ShowsAsync(Path);
        Assert.Equal((3, 0), (questions.Count, Network.Requests.Count));

        accepts = true;
        Network.AnswerNext(context => context.Response.StatusCode = 500);
        await Next.ClickAsync();
        await Button("Try again").ClickAsync();
        await ShowsAsync(Path + "?page=2");
        await GoAsync(-1);
        await ShowsAsync(Path);
        Assert.Equal(4, questions.Count);
    }

    [Theory, OnEachHtmx]
    public async Task A_dialog_of_the_app_s_own_can_confirm_later_unless_the_visitor_has_moved_on(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Link = "hx-confirm='Sure?'",
            Script = """
                addEventListener("htmx:confirm", event => {
                  if (event.target.id !== "next") return;
                  event.preventDefault();
                  window.agree = () => void event.detail.issueRequest(true);
                });
                """,
        });
        await Next.ClickAsync();
        await Page.EvaluateAsync("agree()");
        await ShowsAsync(Path + "?page=2");

        await Next.ClickAsync();
        await Control("inStock").CheckAsync();
        await AtAsync(Path + "?inStock=true");
        await Page.EvaluateAsync("agree()");
        await ShowsAsync(Path + "?inStock=true");
        Assert.Equal(2, Network.Requests.Count);
    }

    [Theory, OnEachHtmx]
    public async Task A_prompt_s_answer_is_sent(Mode mode)
    {
        await OpenAsync(mode, new Scene { Link = "hx-prompt='Why?'", Packages = mode == Mode.Htmx2 ? [] : ["htmx4/dist/ext/hx-prompt.js"] });
        AnswerDialogs(() => true, "because");
        await NextAsync(2);
        Assert.Equal("because", Assert.Single(Sent("HX-Prompt")));
    }

    [Theory, OnEachHtmx]
    public async Task A_link_s_own_timeout_is_a_fault(Mode mode)
    {
        await OpenAsync(mode, new Scene { Link = """hx-request='{"timeout":200}' hx-config='timeout:200'""" });
        Network.Otherwise = (context, _) => Task.Delay(Timeout.Infinite, context.RequestAborted);
        await Next.ClickAsync();
        await Expect(Button("Try again")).ToBeVisibleAsync();
        await AtAsync(Path);
    }

    [Theory, OnEachHtmx]
    public async Task Validate_holds_an_invalid_form_back_and_the_typed_text_stays(Mode mode)
    {
        await OpenAsync(mode, new Scene { Form = "hx-validate='true'", Fields = query => $"<input name='kind' pattern='[a-z]*' value='{query.Kind}'>" });
        await Control("kind").FillAsync("1");
        await Control("kind").BlurAsync();
        await AtAsync(Path);
        await Expect(Control("kind")).ToHaveValueAsync("1");
        await Control("kind").FillAsync("a");
        await ShowsAsync(Path + "?kind=a");
    }

    [Theory, OnEachHtmx]
    public async Task Sync_lets_a_step_abort_another_request_or_wait_for_it(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Form = "hx-sync='#own:replace'",
            Link = "hx-sync='#own:queue last'",
            Outside = $"<button id='own' hx-get='{Html("Answered")}' hx-target='#answer'>Own</button><p id='answer'></p>",
        });
        var aborted = await Page.HoldRequestAsync(() => Button("Own").ClickAsync());
        await Control("inStock").CheckAsync();
        await AtAsync(Path + "?inStock=true");
        await aborted.ReleaseAsync();
        await Expect(Page.Locator("#answer")).ToBeEmptyAsync();

        var awaited = await Page.HoldRequestAsync(() => Button("Own").ClickAsync());
        await Next.ClickAsync();
        await AtAsync(Path + "?inStock=true");
        await awaited.ReleaseAsync();
        await Expect(Page.Locator("#answer")).ToHaveTextAsync("Answered");
        await AtAsync(Path + "?inStock=true&page=2");
    }

    [Theory, OnEachHtmx]
    public async Task Handlers_in_hx_on_run(Mode mode)
    {
        var name = mode == Mode.Htmx2 ? "before-request" : "before:request";
        await OpenAsync(mode, new Scene { Form = $"hx-on::{name}='heard.push(1)'", Link = $"data-hx-on::{name}='heard.push(2)'" });
        await NextAsync(2);
        await NextAsync(3);
        await Control("inStock").CheckAsync();
        await AtAsync(Path + "?inStock=true");
        Assert.Equal("2 2 1", await HeardAsync());
    }

    [Theory, OnEachHtmx]
    public async Task Attributes_that_a_step_overrules_are_named_in_the_console_unless_they_are_inherited(Mode mode)
    {
        string[] handedDown = ["hx-target", "hx-select", "hx-swap", "hx-push-url"];
        string[] values = ["#other", "#nothing", "outerHTML", "/elsewhere"];
        await OpenAsync(mode, new Scene
        {
            Body = string.Join(' ', handedDown.Zip(values, (name, value) => $"{Inherited(mode, name)}='{value}'")),
            Form = "data-hx-trigger='keyup' hx-replace-url='true'",
            Outside = "<p id='other'>Other</p>",
        });
        await NextAsync(2);
        await Control("inStock").CheckAsync();
        await ShowsAsync(Path + "?inStock=true");
        await GoAsync(-1);
        await ShowsAsync(Path + "?page=2");
        Assert.Equal(2, await NewEntriesAsync());
        Assert.Equal(["hx-replace-url", "hx-trigger"], Console.Where(line => line.StartsWith("QueryHtmx: hx-", StringComparison.Ordinal)).Select(line => line.Split(' ')[1]));
    }

    [Theory]
    [OnEachHtmx("get")]
    [OnEachHtmx("post")]
    public async Task A_link_s_own_request_is_made_beside_its_step(Mode mode, string verb)
    {
        await OpenAsync(mode, new Scene { Link = $"hx-{verb}='{Html("Counted")}' hx-target='#other'", Outside = "<p id='other'></p>" });
        await NextAsync(2);
        await Expect(Page.Locator("#other")).ToHaveTextAsync("Counted");
        Assert.DoesNotContain(Console, line => line.StartsWith("QueryHtmx", StringComparison.Ordinal));
    }

    [Theory, OnEachHtmx]
    public async Task Attributes_that_htmx_is_told_to_ignore_are_ignored(Mode mode)
    {
        var ignoring = mode == Mode.Htmx2 ? "hx-disable" : "hx-ignore";
        await OpenAsync(mode, new Scene { Region = _ => ignoring, Link = "hx-vals='js:{a: heard.push(1)}'" });
        await NextAsync(2);
        Assert.Equal("", await HeardAsync());
    }

    [Theory]
    [OnEachHtmx("")]
    [OnEachHtmx("hx-boost='true' hx-boost:inherited='true'")]
    public async Task A_cancelled_click_or_submit_takes_no_step_and_a_stopped_one_does(Mode mode, string body)
    {
        await OpenAsync(mode, new Scene
        {
            Body = body,
            Link = "onclick='event.stopPropagation(); return confirm(1)'",
            Script = "document.addEventListener('submit', event => event.preventDefault());",
        });
        var accepts = false;
        AnswerDialogs(() => accepts);
        await MarkAsync();
        await Next.ClickAsync();
        await Button("Apply").ClickAsync();
        await AtAsync(Path);
        Assert.Empty(Network.Requests);

        accepts = true;
        await NextAsync(2);
        Assert.Equal((true, "link"), (await IsMarkedAsync(), Assert.Single(Sent("Query-Request"))));
    }

    [Theory, OnEachHtmx]
    public async Task An_edit_is_not_sent_to_the_action_of_a_button_that_has_focus(Mode mode)
    {
        await OpenAsync(mode, new Scene { Fields = _ => "<button formaction='/plain' formmethod='post'>Export</button>" });
        await Button("Export").FocusAsync();
        await Control("inStock").DispatchEventAsync("click");
        await ShowsAsync(Path + "?inStock=true");
    }

    private static string Inherited(Mode mode, string name) => mode == Mode.Htmx2 ? name : name + ":inherited";
}
