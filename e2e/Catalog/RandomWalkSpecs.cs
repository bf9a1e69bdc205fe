using System.Globalization;

namespace QueryHtmx.Tests;

/// <summary>Bursts of random actions under random latency. WALK_ROUNDS and WALK_SEED make a longer or another walk.</summary>
public class RandomWalkSpecs : CatalogSpec
{
    private static readonly string[] Texts = ["", "l", "la", "lamp", "é ", "100%", "a&b", "chair"];

    [Theory, OnEachHtmx]
    public async Task After_each_burst_the_page_is_a_fresh_load_of_its_address(Mode mode)
    {
        var (random, latency) = (new Random(Setting("WALK_SEED", 1)), new Random(Setting("WALK_SEED", 1)));
        Network.Otherwise = async (context, next) =>
        {
            await Task.Delay(NextDelay(latency));
            await next(context);
        };
        await OpenAsync(mode, "/?size=12&ref=walk#kept");

        // The walk counts entries, so that Back never leaves the site. A browser drops a traversal that meets a push, so it waits 3 s at most.
        await Page.EvaluateAsync("""
            () => {
              window.walk = { at: 0, last: 0 };
              const real = history.pushState;
              history.pushState = (...all) => { walk.last = ++walk.at; real.apply(history, all); };
              walk.go = steps => new Promise(done => {
                if (walk.at + steps < Math.max(0, walk.last - 40) || walk.at + steps > walk.last) return done();
                walk.at += steps;
                addEventListener("popstate", () => done(), { once: true });
                history.go(steps);
                setTimeout(done, 3000);
              });
            }
            """);
        for (var round = 0; round < Setting("WALK_ROUNDS", 15); round++)
        {
            for (var actions = random.Next(2, 6); actions > 0; actions--)
            {
                await ActAsync(random);
                await Task.Delay(random.Next(3) * random.Next(120));
            }

            await Page.RestAsync().WaitAsync(TimeSpan.FromMinutes(1));
            await Page.EvaluateAsync("document.activeElement.blur()");
            await Page.AssertFreshAsync();
            Assert.EndsWith("ref=walk#kept", Page.Url);
            await Expect(Page.Locator(".query-error")).ToHaveCountAsync(0);
        }

        Assert.True(await Page.EvaluateAsync<bool>("walk.last > 0"), "The walk went nowhere.");
    }

    private static int Setting(string name, int usual) => int.Parse(Environment.GetEnvironmentVariable(name) ?? $"{usual}", CultureInfo.InvariantCulture);

    private static int NextDelay(Random latency)
    {
        lock (latency)
        {
            return latency.Next(250);
        }
    }

    // In the page, since a response may replace an element between Playwright's finding it and acting on it.
    private async Task ActAsync(Random random) => await Page.EvaluateAsync(
        """
        ([action, number, text]) => {
          const scope = document.querySelector("dialog:modal") ?? document.querySelector("main");
          const pick = selector => { const all = [...scope.querySelectorAll(selector)].filter(element => !element.closest("[hidden]")); return all[number % all.length]; };
          const set = (control, value) => { if (control) { control.focus(); control.value = value(control); control.dispatchEvent(new Event("input", { bubbles: true })); } };
          switch (action) {
            case 0: return pick("[type=checkbox], [type=radio]")?.click();
            case 1: return set(pick("[name=q]"), () => text);
            case 2: return set(pick("[name=min], [name=max]"), () => number % 7 ? number % 300 : "");
            case 3: return set(pick("select"), select => select.options[number % select.length].value);
            case 4: return pick("[data-query-link]:not(.products *)")?.click();
            case 5: return pick(".tabs a, .close, .products li:first-child a")?.click();
            case 6: case 7: return walk.go(-1);
            default: return walk.go(1);
          }
        }
        """,
        new object[] { random.Next(9), random.Next(10_000), Texts[random.Next(Texts.Length)] });
}
