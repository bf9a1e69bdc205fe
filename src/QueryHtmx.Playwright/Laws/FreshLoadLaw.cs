namespace QueryHtmx;

/// <summary>A page shows what a fresh load of its address shows.</summary>
internal sealed class FreshLoadLaw(IReadOnlyList<string> ignored) : ILaw
{
    private const string HowToIgnore = "ignore it by its selector: Ignore = [\"#id\"], or AssertFreshAsync(\"#id\").";

    /// <summary>The choices that the visitor is searching, which are left out of both sides.</summary>
    private string[] _searched = [];

    public async Task<string?> BreachAsync(Probe page)
    {
        _searched = await page.AskAsync<string[]>("searchedChoices");
        var shown = await SnapshotOfAsync(page);
        if (!shown.Address.StartsWith("http", StringComparison.Ordinal))
        {
            return "The tab shows the browser's own error page. The server gave no answer, or an error with no content.";
        }

        if (shown.HasAlert)
        {
            return $"A step has failed at {shown.Address}, and the page shows its alert. See the server's log for the request.";
        }

        var fresh = await page.FreshAsync(shown.Address, SnapshotOfAsync);
        if (fresh.Address != shown.Address)
        {
            return $"The page is at {shown.Address}, but a fresh load of that ends at {fresh.Address}.";
        }

        var difference = shown.From(fresh) is null ? null : (await SnapshotOutsideBoxAsync(page) ?? shown).From(fresh);
        if (difference is null)
        {
            return null;
        }

        var again = await page.FreshAsync(shown.Address, SnapshotOfAsync);
        return again.From(fresh) is { } unsteady
            ? $"Two fresh loads of {shown.Address} differ.\n{unsteady.Describe("  One has", "  The other has")}\n"
                + "If rows have changed places, their order has ties: end it in a unique column, such as the id. "
                + $"If that part is meant to change, as a clock is, {HowToIgnore}"
            : $"The page differs from a fresh load of {shown.Address}.\n"
                + $"{difference.Describe("  The page has", "  A fresh load has")}\n{CauseOf(difference, shown)}";
    }

    private static string CauseOf(Snapshot.Difference difference, Snapshot shown)
    {
        if (difference.Lines.Any(line => line is { IsOwnControl: true, IsInRoot: false }))
        {
            return "That control is written by hand, and does not follow the address, as after Back. "
                + "Give it query-for, or put it into a form that has query-for.";
        }

        if (difference.Lines.FirstOrDefault(line => !line.IsInRoot) is { } outside)
        {
            return $"{outside.Place} stands outside every region, so no update reaches it. "
                + "Put query-region and an id on it, or on an element around it.";
        }

        var shallow = shown.ShallowKeys.Length == 0 ? "" : $"The server must render nothing from a shallow key "
            + $"({string.Join(", ", shown.ShallowKeys)}), since that changes with no request. ";
        return $"That is inside a region. {shallow}A script that changes rows must run after each update too: "
            + $"call it from queryHtmx.widget. If it is a one-time message, {HowToIgnore}";
    }

    private Task<Snapshot> SnapshotOfAsync(Probe page) =>
        page.AskAsync<Snapshot>("snapshot", ignored.Concat(_searched));

    /// <summary>The box that is being typed into keeps its own spelling until it is left. Null if there is none.</summary>
    private async Task<Snapshot?> SnapshotOutsideBoxAsync(Probe page)
    {
        if (!await page.AskAsync<bool>("leaveBox"))
        {
            return null;
        }

        await page.RestAsync();
        var shown = await SnapshotOfAsync(page);
        await page.DoAsync("returnToBox");
        return shown;
    }
}
