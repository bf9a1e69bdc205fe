using System.Text.RegularExpressions;

namespace QueryHtmx.Tests;

public partial class DocsTests
{
    // Each compiled file as its lines, without indentation and without blank lines.
    private static readonly Lazy<string[]> Sources = new(() => [.. new[] { "samples", "tests", "e2e", "src/QueryHtmx.Templates/content" }
        .SelectMany(folder => Directory.EnumerateFiles(Repository.PathOf(folder), "*", SearchOption.AllDirectories))
        .Where(file => Path.GetExtension(file) is ".cs" or ".cshtml" or ".ts" or ".js" or ".css" && !Built().IsMatch(Path.GetRelativePath(Repository.Root, file)))
        .Select(file => Flatten(File.ReadAllText(file)))]);

    public static TheoryData<string> Pages =>
    [
        "README.md", "CHANGELOG.md", "CONTRIBUTING.md",
        "src/QueryHtmx/README.md", "src/QueryHtmx.Core/README.md", "src/QueryHtmx.EntityFrameworkCore/README.md",
        "src/QueryHtmx.Export/README.md", "src/QueryHtmx.OpenSearch/README.md",
        "src/QueryHtmx.Playwright/README.md", "src/QueryHtmx.Testing/README.md",
        .. Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md").Select(file => "docs/" + Path.GetFileName(file)),
    ];

    /// <summary>A block under a comment is one of the README's steps, which the package specs compile.</summary>
    [Theory, MemberData(nameof(Pages))]
    public void Each_code_block_is_taken_from_compiled_code(string page) => Assert.All(
        Block().Matches(File.ReadAllText(Repository.PathOf(page))).Where(block => !block.Groups["step"].Success).SelectMany(block => Gap().Split(block.Groups["code"].Value)),
        part => Assert.True(Array.Exists(Sources.Value, source => source.Contains(Flatten(part))), $"No source file holds:\n{part}"));

    [Theory, MemberData(nameof(Pages))]
    public void Each_link_leads_to_a_file_and_a_heading(string page) => Assert.All(Link().Matches(File.ReadAllText(Repository.PathOf(page))), link =>
    {
        var target = link.Groups["file"].Value is [_, ..] file ? Path.Combine(Path.GetDirectoryName(Repository.PathOf(page))!, file) : Repository.PathOf(page);
        var anchors = File.ReadLines(target).Where(line => line.StartsWith('#')).Select(heading => NotInAnchor().Replace(heading, "").Trim().Replace(' ', '-').ToLowerInvariant());
        Assert.Contains(link.Groups["anchor"].Value, anchors.Append(""));
    });

    [Fact]
    public void Each_tag_helper_attribute_is_in_the_reference()
    {
        var reference = File.ReadAllText(Repository.PathOf("docs/tag-helpers.md"));
        var attributes = typeof(QueryTagHelper).Assembly.GetExportedTypes().SelectMany(type => type.GetProperties()).SelectMany(property => property.GetCustomAttributes(inherit: true))
            .OfType<Microsoft.AspNetCore.Razor.TagHelpers.HtmlAttributeNameAttribute>().Select(attribute => attribute.Name).Distinct();
        Assert.All(attributes, attribute => Assert.Matches($"`{attribute}[`=]", reference));
    }

    private static string Flatten(string code) => $"\n{string.Join('\n', code.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))}\n";

    [GeneratedRegex(@"(?<step>-->\s*)?```(csharp|cshtml|ts|js|css)\n(?<code>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"(?://|@\*) \.\.\.(?: \*@)?")]
    private static partial Regex Gap();

    [GeneratedRegex(@"\]\((?<file>[^#)]*)#?(?<anchor>[^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();

    [GeneratedRegex(@"[/\\](bin|obj)[/\\]")]
    private static partial Regex Built();
}
