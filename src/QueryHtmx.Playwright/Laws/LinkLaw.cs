namespace QueryHtmx;

/// <summary>A link that changes one thing keeps the visitor's filters.</summary>
internal sealed class LinkLaw(IReadOnlyList<string> ignored) : ILaw
{
    public async Task<string?> BreachAsync(Probe page) =>
        await page.AskAsync<Link?>("forgetfulLink", ignored) is not { } link ? null
        : $"The link \"{link.Text}\" ({link.Place}) leads to {link.Href}, which loses the visitor's "
            + $"'{string.Join("', '", link.Lost)}'.\n"
            + "It is written by hand. Write it with query-to or query-set, which keep the rest of the state. "
            + "To start afresh on purpose, give query-to a new model.";

    private sealed record Link(string Place, string Text, string Href, string[] Lost);
}
