using System.Text;
using System.Text.Json;
using Fixtures;
using Xunit.Abstractions;

namespace QueryHtmx.Tests;

/// <summary>A tab that stays open, with instant, prefetch and view transitions on.</summary>
public class LongVisitSpecs(ITestOutputHelper output) : SceneSpec
{
    private const int WarmUp = 200;
    private const int Steps = 1_000;

    /// <summary>Goes round ten kinds of step, and ends where it began, with no page remembered.</summary>
    private const string Wander = """
        async (count) => {
          const find = (selector) => document.querySelector(selector);
          const next = () => find('#next').click();
          const prefetchedNext = () => {
            find('#next').dispatchEvent(new PointerEvent('pointerover', { pointerType: 'touch' }));
            setTimeout(next, 10);
          };
          const round = [
            prefetchedNext, next, () => history.back(), () => history.forward(), () => find('#save').click(),
            () => find('[name=inStock]').click(), prefetchedNext, () => history.back(), next,
            () => find('#results > a:last-of-type').click(),
          ];
          for (let step = 0; step < count; step++) {
            await new Promise((done) => {
              document.addEventListener('query:change', done, { once: true });
              round[step % round.length]();
            });
            await queryHtmx.settled();
          }

          await queryHtmx.refresh();
          await Promise.allSettled(document.getAnimations().map((animation) => animation.finished));
        }
        """;

    [ChromiumTheory("The counts come from Chromium's own protocol."), OnEachHtmx]
    public async Task After_a_thousand_steps_the_heap_and_the_nodes_are_flat(Mode mode)
    {
        await OpenAsync(mode, new Scene
        {
            Instant = true,
            Prefetch = true,
            HtmxConfig = """{"globalViewTransitions":true,"transitions":true}""",
            Content = query => $"<ul>{string.Concat(Enumerable.Range(query.Page, 5).Select(Row))}</ul><button id='save' hx-post=''>Save</button>",

            // Widgets hold on to old elements. That must cost those elements, and not every page since.
            Script = "window.held = [...document.querySelectorAll('li')];",
        });

        // Without a graphics card, a transition costs by the pixel.
        await Page.SetViewportSizeAsync(200, 150);
        var before = await UsageAfterAsync(WarmUp);
        var after = await UsageAfterAsync(Steps);
        output.WriteLine($"{before} became {after}");

        // A leak of one node or listener in ten steps would show, or of 50 bytes in each.
        Assert.InRange(after.Nodes - before.Nodes, -Steps / 10, Steps / 10);
        Assert.InRange(after.Listeners - before.Listeners, -Steps / 10, Steps / 10);
        Assert.InRange(after.HeapKilobytes - before.HeapKilobytes, -Steps / 20, Steps / 20);
    }

    private static string Row(int id) => $"<li id='row-{id}'><button hx-get='{Html("x")}'>Row {id}</button></li>";

    /// <summary>Without compiled code, which grows for thousands of steps, and the browser's own records, such as its log of requests.</summary>
    private static async Task<int> HeapKilobytesAsync(ICDPSession tools)
    {
        var json = new StringBuilder();
        tools.Event("HeapProfiler.addHeapSnapshotChunk").OnEvent += (_, part) => json.Append(part!.Value.GetProperty("chunk").GetString());
        await tools.SendAsync("HeapProfiler.takeHeapSnapshot");

        // Each object is a run of numbers, which begins with its kind.
        var heap = JsonElement.Parse(json.ToString());
        var layout = heap.GetProperty("snapshot").GetProperty("meta");
        var fields = layout.GetProperty("node_fields").Deserialize<List<string>>()!;
        var kinds = layout.GetProperty("node_types")[0].Deserialize<string[]>()!;
        var objects = heap.GetProperty("nodes").Deserialize<long[]>()!.Chunk(fields.Count);
        var own = objects.Where(numbers => kinds[numbers[0]] is not ("code" or "native"));
        return (int)(own.Sum(numbers => numbers[fields.IndexOf("self_size")]) / 1024);
    }

    private async Task<Usage> UsageAfterAsync(int steps)
    {
        await Page.EvaluateAsync(Wander, steps);
        await AtAsync(Path);

        var tools = await Page.Context.NewCDPSessionAsync(Page);
        for (var pass = 0; pass < 3; pass++)
        {
            await tools.SendAsync("HeapProfiler.collectGarbage");
        }

        var counts = (await tools.SendAsync("Memory.getDOMCounters"))!.Value;
        return new(counts.GetProperty("nodes").GetInt32(), counts.GetProperty("jsEventListeners").GetInt32(), await HeapKilobytesAsync(tools));
    }

    private sealed record Usage(int Nodes, int Listeners, int HeapKilobytes);
}
