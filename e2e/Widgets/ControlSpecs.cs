using Fixtures;

namespace QueryHtmx.Tests;

/// <summary>Controls that scripts set, and the ways that those say so.</summary>
public class ControlSpecs : SceneSpec
{
    private const string Rating = """
        customElements.define("star-rating", class extends HTMLElement {
          value = this.getAttribute("value");
          constructor() {
            super();
            this.addEventListener("click", () => {
              this.value += "*";
              this.dispatchEvent(new Event("change", { bubbles: true }));
            });
          }
        });
        """;

    [Theory, OnEachHtmx]
    public async Task Apply_sends_what_a_script_has_set_without_a_word(Mode mode)
    {
        static string Box(string type, string name, string value, bool isTicked) => $"<input type='{type}' name='{name}' value='{value}' {(isTicked ? "checked" : "")}>";
        await OpenAsync(mode, new Scene
        {
            Fields = query => string.Concat(new[] { "a", "b", "c" }.Select(value =>
                Box("checkbox", "tags", value, query.Tags.Contains(value)) + Box("radio", "kind", value, query.Kind == value))),
        }, "?kind=c&tags=c");
        await Control("q").FocusAsync();
        await Page.EvaluateAsync("""
            () => {
              const { q, inStock, tags, kind } = filters.elements;
              q.value = "set";
              inStock.checked = kind[0].checked = true;
              for (const box of tags) box.checked = !box.checked;
            }
            """);
        await Button("Apply").ClickAsync();
        await ShowsAsync(Path + "?inStock=true&kind=a&q=set&tags=a&tags=b");
    }

    [Theory]
    [OnEachHtmx("kind.dispatchEvent(new Event('input'))")]
    [OnEachHtmx("kind.dispatchEvent(new Event('change'))")]
    [OnEachHtmx("$(kind).trigger('change')")]
    public async Task A_hidden_input_is_heard_and_is_told_of_Back(Mode mode, string announcement)
    {
        await OpenAsync(mode, new Scene
        {
            Packages = ["jquery/dist/jquery.min.js"],
            Fields = query => $"<input id='kind' type='hidden' name='kind' value='{query.Kind}'>",
        });
        await Page.EvaluateAsync($"() => {{ kind.value = 'a'; {announcement}; }}");
        await AtAsync(Path + "?kind=a");
        await Page.EvaluateAsync("() => { $(filters).on('change', event => heard.push(`${event.target.name}=${event.target.value}`)); }");
        await GoAsync(-1);
        await AtAsync(Path);
        await GoAsync(1);
        await AtAsync(Path + "?kind=a");
        Assert.Equal(("kind= kind=a", 3), (await HeardAsync(), Network.Requests.Count));
    }

    [Theory]
    [OnEachHtmx(false)]
    [OnEachHtmx(true)]
    public async Task A_custom_element_with_a_name_is_a_control(Mode mode, bool keep)
    {
        await OpenAsync(mode, new Scene { Keep = keep, Script = Rating, Fields = query => $"<star-rating name='kind' value='{query.Kind}'>Rate</star-rating>" });
        foreach (var stars in new[] { "%2A", "*%2A" })
        {
            await Page.GetByText("Rate").ClickAsync();
            await AtAsync($"{Path}?kind={stars}");
        }

        await GoAsync(-1);
        await AtAsync(Path + "?kind=%2A");
        await Expect(Page.GetByText("Rate")).ToHaveJSPropertyAsync("value", "*");
    }

    [Theory, OnEachHtmx]
    public async Task What_the_app_does_in_answer_to_being_told_is_no_new_step(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Script = "filters.inStock.addEventListener('change', () => { queryHtmx.set({ kind: null }); filters.requestSubmit(); });",
        }, "?inStock=true&kind=a");
        await Link("Clear").ClickAsync();
        await AtAsync(Path);
        await GoAsync(-1);
        await ShowsAsync(Path + "?inStock=true&kind=a");
        Assert.Equal(2, Network.Requests.Count);
    }

    [Theory, OnEachHtmx]
    public async Task A_text_box_in_a_preserved_element_shows_the_state(Mode mode)
    {
        await OpenAsync(mode, new Scene { Fields = query => $"<p id='kept' hx-preserve><input name='kind' value='{query.Kind}'></p>" });
        await Control("kind").FillAsync("lamp");
        await AtAsync(Path + "?kind=lamp");
        await Control("kind").BlurAsync();
        await ShowsAsync(Path + "?kind=lamp");
        await GoAsync(-1);
        await ShowsAsync(Path);
    }

    [ChromiumTheory("Playwright cannot compose text in Firefox.")]
    [OnEachHtmx("la", "lamp")]
    [OnEachHtmx("ла", "лампа")]
    public async Task A_word_that_a_phone_s_keyboard_composes_is_sent_and_the_composition_lives_on(Mode mode, string start, string word)
    {
        await OpenAsync(mode, new Scene { Script = Listening("compositionstart compositionend") });
        var keyboard = await Page.Context.NewCDPSessionAsync(Page);
        await Control("q").FocusAsync();
        foreach (var text in new[] { start, word })
        {
            await keyboard.SendAsync("Input.imeSetComposition", new() { ["text"] = text, ["selectionStart"] = text.Length, ["selectionEnd"] = text.Length });
            await AtAsync($"{Path}?q={Uri.EscapeDataString(text)}");
        }

        Assert.Equal(("compositionstart", 1), (await HeardAsync(), await NewEntriesAsync()));
    }

    [Theory, OnEachHtmx]
    public async Task A_hook_ignores_its_widget_s_own_parts_and_takes_the_widget_down_itself(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Keep = true,
            Packages = ["jquery/dist/jquery.min.js", "select2/dist/js/select2.min.js", "flatpickr/dist/flatpickr.min.js"],
            Fields = query => $"<input class='date' name='kind' {(query.Page == 2 ? "disabled" : "")}>",
            Content = query => $"<select><option>{query.Page}</select>",
            Script = """
                queryHtmx.widget("input.date", input => flatpickr(input, { altInput: true }));
                queryHtmx.widget("#results select", select => { $(select).select2(); return () => $(select).select2("destroy"); });
                """,
        });
        await NextAsync(2);
        await Expect(Page.Locator(".select2-selection__rendered")).ToHaveTextAsync("2");
        await Expect(Page.Locator("input.date:visible")).ToBeDisabledAsync();
        await NextAsync(3);
        await Expect(Page.Locator("input.date:visible")).ToBeEnabledAsync();
        await Expect(Page.Locator("input.date")).ToHaveCountAsync(2);
    }

    [Theory, OnEachHtmx]
    public async Task A_hook_sets_up_each_element_once_and_one_that_throws_stops_nothing(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Keep = true,
            Content = query => $"<b title='{query.Page}'></b><b title='same'></b>",
            Outside = $"<button hx-get='{Html("<b title='own'></b>")}' hx-swap='afterend'>Own</button>",
            Script = """
                addEventListener("error", event => { event.preventDefault(); heard.push("error"); });
                queryHtmx.widget("b[title='2']", () => { throw new Error(); });
                queryHtmx.widget("b", ({ title }) => { heard.push("+" + title); return () => heard.push("-" + title); });
                """,
        });
        await NextAsync(2);
        await Button("Own").ClickAsync();
        await HearsAsync("+own");
        Assert.Equal("+1 +same -1 error +2 +own", await HeardAsync());
    }
}
