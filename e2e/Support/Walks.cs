using System.Globalization;

namespace QueryHtmx.Tests;

/// <summary>What our own walks have in common. WALK_ROUNDS and WALK_SEED make a longer or another one.</summary>
internal static class Walks
{
    /// <summary>Each walk starts with a foreign key and a fragment, which must survive it.</summary>
    public const string Ending = "ref=walk#kept";

    /// <summary>jQuery validation holds an edit of the code back, and the form's reason is the visitor's own.</summary>
    public static QueryWalkOptions AmongWidgets(Func<IPage, Task>? check = null) =>
        Options(check, ignore: ["[name=code]", "[name=reason]", "[data-valmsg-for]"], allow: ["[hx-post] button"]);

    public static QueryWalkOptions Options(Func<IPage, Task>? check = null, string[]? ignore = null, string[]? allow = null) => new()
    {
        Rounds = Setting("WALK_ROUNDS", 15),
        Seed = Setting("WALK_SEED", 1),
        Ignore = ignore ?? [],
        Allow = allow ?? [],
        Check = check,
    };

    public static async Task KeepsEndingAsync(IPage page) =>
        Assert.EndsWith(Ending, await page.EvaluateAsync<string>("location.href"));

    private static int Setting(string name, int usual) =>
        int.Parse(Environment.GetEnvironmentVariable(name) ?? $"{usual}", CultureInfo.InvariantCulture);
}
