using System.IO.Compression;
using System.Reflection;
using System.Text.RegularExpressions;

namespace QueryHtmx.Tests;

/// <summary>Uses the library as it is shipped, outside the checkout. These build projects, so they run after the other specs.</summary>
[Collection(nameof(PackageSpecs)), CollectionDefinition(nameof(PackageSpecs), DisableParallelization = true)]
public sealed partial class PackageSpecs : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory("queryhtmx").FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Fact]
    public async Task The_README_s_steps_give_a_working_page_in_development_and_published()
    {
        var app = Path.Combine(_folder, "Shop");
        await UseFeedAsync(await PackAsync());
        await DotnetAsync(_folder, "new", "webapp", "--output", app, "--no-restore");
        await DotnetAsync(app, "add", "package", "QueryHtmx", "--version", "*", "--no-restore");
        File.Copy(Repository.PathOf("node_modules/htmx4/dist/htmx.min.js"), Path.Combine(app, "wwwroot/lib/htmx.min.js"));
        FollowReadme(app);

        await DotnetAsync(app, "build", "-warnaserror", "-warnNotAsError:NU1900");
        await using (var development = await RunningApp.StartAsync(app, "dotnet", "bin/Debug/net10.0/Shop.dll", "--environment", "Development"))
        {
            await DriveAsync(development.Origin);
        }

        await DotnetAsync(app, "publish", "--output", Path.Combine(_folder, "published"));
        await using var published = await RunningApp.StartAsync(Path.Combine(_folder, "published"), "dotnet", "Shop.dll");
        await DriveAsync(published.Origin);
    }

    [Fact]
    public async Task The_template_gives_a_working_app_whose_tests_pass()
    {
        // A name that is no identifier is spelled one way in the code, and another in the names of files.
        var (feed, app, templates) = (await PackAsync(), Path.Combine(_folder, "my-shop"), Path.Combine(_folder, "templates"));
        await UseFeedAsync(feed);
        await DotnetAsync(_folder, "new", "install", Directory.GetFiles(feed, "QueryHtmx.Templates.*.nupkg").Single(), "--debug:custom-hive", templates);
        await DotnetAsync(_folder, "new", "queryhtmx", "-n", "my-shop", "--debug:custom-hive", templates);
        await DotnetAsync(app, "format", "whitespace", "--folder", "--verify-no-changes");

        // An app may be named as one of its own namespaces.
        await DotnetAsync(_folder, "new", "queryhtmx", "-n", "Books", "--debug:custom-hive", templates);
        await DotnetAsync(_folder, "build", "Books/Tests");

        // No project of the solution compiles this code, so the analyzers meet it here. Its test names are sentences.
        await DotnetAsync(app, "build", "Tests", "-warnaserror", "-warnNotAsError:NU1900", "-p:AnalysisLevel=10.0-recommended", "-nowarn:CA1707");
        Assert.Matches(@"Failed:\s+0, Passed:\s+15,", await DotnetAsync(app, "test", "Tests", "--no-build"));

        var withoutBrowser = Repository.Command(app, "sh", "-c", "dotnet test Tests --no-build --filter BrowserTests || true");
        withoutBrowser.Environment["BROWSER_PATH"] = Path.Combine(_folder, "absent");
        Assert.Contains("No browser was found. Install Chromium", await Repository.RunAsync(withoutBrowser));

        await using var running = await RunningApp.StartAsync(app, "dotnet", "bin/Debug/net10.0/my-shop.dll", "--environment", "Development");
        var page = await (await Browsers.GetAsync()).NewPageAsync();
        await using var context = page.Context;
        await page.GotoAsync(running.Origin);
        await Expect(page.Locator(".pagination")).ToHaveCSSAsync("display", "flex");
        await page.GetByLabel("Travel").CheckAsync();
        await page.AssertFreshAsync();
        await page.GetByText("Next").ClickAsync();
        await page.AssertFreshAsync();
        await page.GetByText("Walks in the Valley").ClickAsync();
        await page.GetByLabel("Title").FillAsync("Winter Walks");
        await page.GetByText("Save").ClickAsync();
        await Expect(page).ToHaveURLAsync(running.Origin + "/?genre=travel&page=2");
        await Expect(page.Locator("tbody a")).ToHaveTextAsync(["Walks in the River", "Winter Walks"]);

        // The list as it was before the edit comes out of one of the browser's caches.
        await page.EvaluateAsync("history.go(-2)");
        await Expect(page.Locator("#message")).ToHaveCountAsync(0);
        await Expect(page.Locator("tbody a")).ToHaveTextAsync(["Walks in the River", "Winter Walks"]);
        await page.AssertFreshAsync();
    }

    [Fact]
    public async Task Each_package_has_its_README_docs_licence_and_symbols()
    {
        var feed = await PackAsync();
        var own = new Dictionary<string, string[]>
        {
            ["QueryHtmx"] = ["staticwebassets/query-htmx.js", "staticwebassets/query-htmx.d.ts"],
            ["QueryHtmx.Core"] = ["analyzers/dotnet/cs/QueryHtmx.Generator.dll"],
            ["QueryHtmx.EntityFrameworkCore"] = [],
            ["QueryHtmx.Export"] = [],
            ["QueryHtmx.OpenSearch"] = [],
            ["QueryHtmx.Playwright"] = [],
            ["QueryHtmx.Testing"] = [],
        };
        Assert.Equal(own.Count, Directory.GetFiles(feed, "*.nupkg").Count(file => !file.Contains("QueryHtmx.Templates")));
        foreach (var (name, files) in own)
        {
            var path = Directory.GetFiles(feed, "*.nupkg").Single(file => Regex.IsMatch(Path.GetFileName(file), $@"^{name}\.\d"));
            using var package = ZipFile.OpenRead(path);
            Assert.Superset(new HashSet<string>([.. files, "README.md", "LICENSE", $"lib/net10.0/{name}.xml"]), package.Entries.Select(entry => entry.FullName).ToHashSet());
            Assert.True(File.Exists(Path.ChangeExtension(path, "snupkg")));
        }
    }

    [Fact]
    public async Task The_published_Catalog_runs_from_any_folder()
    {
        await DotnetAsync(Repository.Root, "publish", "samples/Catalog", "--no-build", "-c", Configuration, "--output", Path.Combine(_folder, "catalog"));
        await using var catalog = await RunningApp.StartAsync(_folder, "dotnet", "catalog/Catalog.dll", "--Catalog:Products=100", "--Htmx:Version=4");
        var page = await (await Browsers.GetAsync()).NewPageAsync();
        await using var context = page.Context;
        await page.GotoAsync(catalog.Origin);
        await Expect(page.GetByRole(AriaRole.Status)).ToContainTextAsync("100 products, all generated");
        await page.GetByLabel("Acme").CheckAsync();
        await Expect(page).ToHaveURLAsync(catalog.Origin + "/?brand=Acme");

        var script = await page.APIRequest.GetAsync(catalog.Origin + await page.Locator("script[data-timeout]").GetAttributeAsync("src"));
        Assert.Contains("immutable", script.Headers["cache-control"]);
    }

    [Fact]
    public async Task Core_with_a_minimal_API_publishes_as_Native_AOT_with_no_warning()
    {
        const string Tidy = "?day=friday&filter=%7B%22Field%22:%22a%22,%22Values%22:%5B1%5D%7D&finish=matte&finish=gloss&ids=1,2&price.min=1.5&since=2024-03-04&size=12&within=PT1H";
        var output = await DotnetAsync(Repository.Root, "publish", "tests/QueryHtmx.Aot", "--output", _folder);
        Assert.DoesNotContain("warning IL", output);

        await using var app = await RunningApp.StartAsync(_folder, Path.Combine(_folder, "QueryHtmx.Aot"));
        using var client = new HttpClient { BaseAddress = new Uri(app.Origin) };
        Assert.Equal(Tidy, await client.GetStringAsync("/products?Day=5&filter={\"Field\":\"a\",\"Values\":[1]}&finish=3&ids=[1,2]&price[min]=1,5&since=4+March+2024&size=12&within=1h"));
        foreach (var (query, reason) in new[] { ("since=03/04/2024", "either way round"), ("ids=1,10", "between 1 and 9"), ("q=elevenchars", "at most 10 characters"), ("price.min=2&price.max=1", "above the maximum") })
        {
            Assert.Contains(reason, await (await client.GetAsync("/products?" + query)).Content.ReadAsStringAsync());
        }
    }

    private static string Configuration => typeof(PackageSpecs).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration;

    private static Task<string> DotnetAsync(string folder, params string[] arguments) => Repository.RunAsync(Repository.Command(folder, "dotnet", arguments));

    /// <summary>A comment above each of the README's code blocks says where it goes.</summary>
    private static void FollowReadme(string app)
    {
        var steps = Step().Matches(File.ReadAllText(Repository.PathOf("README.md")));
        Assert.NotEmpty(steps);
        foreach (var groups in steps.Select(step => step.Groups))
        {
            var (file, after, code) = (Path.Combine(app, groups["file"].Value), groups["after"].Value, groups["code"].Value);
            File.WriteAllText(file, after == "" ? code : File.ReadAllText(file).Replace(after, $"{after}\n{code}"));
        }
    }

    private static async Task DriveAsync(string origin)
    {
        var page = await (await Browsers.GetAsync()).NewPageAsync();
        await using var context = page.Context;
        await page.GotoAsync(origin + "/products");
        await page.EvaluateAsync("window.marked = true");

        await page.Locator("[name=q]").FillAsync("lamp");
        await page.AssertFreshAsync();
        await page.GetByText("Next").ClickAsync();
        await page.AssertFreshAsync();
        await page.GoBackAsync();
        await page.AssertFreshAsync();

        Assert.Equal((origin + "/products?q=lamp", true), (page.Url, await page.EvaluateAsync<bool>("window.marked")));
        await Expect(page.Locator("#results p")).ToHaveTextAsync("Page 1 of the results for “lamp”");
    }

    /// <summary>With a folder of packages of its own, so that no earlier build of the same version is picked up, and none is left behind.</summary>
    private Task UseFeedAsync(string feed) => File.WriteAllTextAsync(
        Path.Combine(_folder, "Directory.Build.props"),
        $"<Project><PropertyGroup><RestoreAdditionalProjectSources>{feed}</RestoreAdditionalProjectSources><RestorePackagesPath>{_folder}/packages</RestorePackagesPath></PropertyGroup></Project>");

    private async Task<string> PackAsync()
    {
        var feed = Path.Combine(_folder, "feed");
        string[] projects =
        [
            "QueryHtmx.Core", "QueryHtmx", "QueryHtmx.EntityFrameworkCore", "QueryHtmx.Export", "QueryHtmx.OpenSearch",
            "QueryHtmx.Playwright", "QueryHtmx.Templates", "QueryHtmx.Testing",
        ];
        foreach (var project in projects)
        {
            await DotnetAsync(Repository.Root, "pack", "src/" + project, "--no-build", "-c", Configuration, "--output", feed);
        }

        return feed;
    }

    [GeneratedRegex(@"<!-- (file:|after: (?<after>.+?) in) (?<file>\S+) -->\s*```\w+\n(?<code>[\s\S]*?)```")]
    private static partial Regex Step();
}
