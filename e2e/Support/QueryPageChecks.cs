namespace QueryHtmx.Tests;

public static class QueryPageChecks
{
    private const string Snapshot = """
        () => [
          location.href, document.title, document.querySelector("main").innerText,
          ...[...document.querySelectorAll("main a")].map(link => `${link.href} ${link.ariaCurrent}`),
          ...[...document.querySelectorAll("main :is(input:not([type=hidden]), option, textarea)")]
            .map(control => `${control.name}=${control.value} ${control.checked ?? control.selected} ${control.validity?.badInput}`),
        ]
        """;

    /// <summary>Waits until no edit is pending and no request is under way.</summary>
    public static Task RestAsync(this IPage page) => page.EvaluateAsync("window.queryHtmx?.settled()");

    /// <summary>Asserts that the page shows what a fresh load of its address shows.</summary>
    public static async Task AssertFreshAsync(this IPage page)
    {
        await page.RestAsync();
        var shown = await page.EvaluateAsync<string[]>(Snapshot);
        var fresh = await page.Context.NewPageAsync();
        await fresh.GotoAsync(shown[0]);
        Assert.Equal(await fresh.EvaluateAsync<string[]>(Snapshot), shown);
        await fresh.CloseAsync();
    }
}
