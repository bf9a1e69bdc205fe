namespace QueryHtmx;

/// <summary>A law about how the page behaves on the way, which only script/laws can see.</summary>
internal sealed class ConductLaw(string name, string advice) : ILaw
{
    public static IEnumerable<ConductLaw> All =>
    [
        new("errors", "Its stack says whose script it is."),
        new("edits", "A listener of your own may have cancelled its request, or set the key again."),
        new("scroll", "A script of your own may scroll after each update. Use query-scroll, which leaves Back alone."),
        new("focus", "A script of your own may have removed or blurred that element."),
    ];

    public async Task<string?> BreachAsync(Probe page) =>
        await page.AskAsync<string?>("breachOf", name) is { } breach ? $"{breach}\n{advice}" : null;
}
