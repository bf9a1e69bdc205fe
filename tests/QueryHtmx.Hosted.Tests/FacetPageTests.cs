using Fixtures;
using Microsoft.AspNetCore.Builder;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

public class FacetPageTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task Choices_and_chips_show_names_and_a_name_stays_text()
    {
        var page = await site.GetAsync(
            "/issues?author=6&author=39&label=1&milestone=2&noAssignee=true&not=4&opened=last-90-days");
        Assert.Equal(
            [
                "Labels: bug",
                "Not labels: wontfix",
                "Author: <i>ops</i>",
                "Author: user39",
                "No assignee",
                "Milestone: v10",
                "Opened: Last 90 days",
            ],
            page.Texts("#results ul li a[aria-label^=Remove]"));
        Assert.Equal(
            ["Any", "v2", "v10"], page.Texts("[name=milestone] option").Select(option => option.Split(' ')[0]));
        Assert.StartsWith("Not wontfix ", page["[name=not][value='4']:checked"].GetAttribute("aria-label"));
    }

    [Fact]
    public async Task Chips_above_the_choices_have_their_labels_too() => Assert.Equal(
        ["Category: Polos", "Price: 25–50", "Stars: 4 stars and up", "fabric: silk"],
        (await site.GetAsync("/shirts?attr.fabric=silk&band=25&category=5&stars=4")).Texts("#results > ul a"));

    [Fact]
    public async Task A_node_above_a_ticked_one_is_a_link_that_finds_its_count()
    {
        var page = await site.GetAsync("/shirts?category=2&category=7");
        Assert.Null(page.Document.QuerySelector("[name=category][value='1']"));
        Assert.Equal("/shirts?category=7&category=1", page.Href("fieldset a[data-query-names=category]"));
    }

    [Fact]
    public async Task A_chip_s_number_has_the_visitor_s_decimal_separator()
    {
        var german = site.With(middleware: new() { Last = app => app.UseRequestLocalization("de") });
        Assert.EndsWith(
            ": 9,125", (await german.Visitor().LoadAsync("/shirts?price.min=9.125")).Texts("#results > ul a").Single());
    }

    [Fact]
    public async Task Tabs_count_what_each_finds_and_mark_the_current_one()
    {
        await using var scope = site.Services.CreateAsyncScope();
        var counts =
            await scope.ServiceProvider.GetRequiredService<TrackerDb>().Issues.Where(issue => issue.MilestoneId == 1)
            .GroupBy(issue => issue.State)
            .OrderBy(state => state.Key).Select(state => $"{state.Key} {state.Count()}").ToListAsync();

        var page = await site.GetAsync("/issues?milestone=1&page=2");
        Assert.Equal(counts, page.Texts("nav[aria-label=State] a"));
        Assert.Equal(counts[0], page["nav[aria-label=State] [aria-current]"].TextContent);
        Assert.Equal("/issues?milestone=1&state=closed", page.Href("nav[aria-label=State] a:last-of-type"));
    }

    [Fact]
    public async Task A_tree_opens_the_chosen_branches_and_its_breadcrumb_leads_up_each()
    {
        IEnumerable<string> NodesIn(Answer page) => page.Texts("fieldset:has([name=category]) li bdi");
        Assert.Equal(["Casual", "Formal"], NodesIn(await site.GetAsync("/shirts")));

        var page = await site.GetAsync("/shirts?category=1&category=4&category=6");
        Assert.Equal(["Casual", "Polos", "T-shirts", "Plain", "Printed", "Formal", "Evening", "Office"], NodesIn(page));
        Assert.Equal(
            ["All", "Casual", "T-shirts", "Printed", "All", "Formal"], page.Texts("[aria-label=Breadcrumb] li"));
        Assert.Equal(
            ["/shirts", "/shirts?category=6&category=1", "/shirts?category=1&category=6&category=2", "/shirts"],
            page.Document.QuerySelectorAll("[aria-label=Breadcrumb] a").Select(link => link.GetAttribute("href")));
    }

    [Fact]
    public async Task The_rest_of_a_long_facet_is_folded_away_unless_one_of_them_is_chosen()
    {
        var page = await site.GetAsync("/issues");
        Assert.Equal(
            ("Show 6 more", false), (page["details summary"].TextContent, page["details"].HasAttribute("open")));

        var hidden = page["details input"].GetAttribute("value");
        Assert.True((await site.GetAsync($"/issues?author={hidden}"))["details"].HasAttribute("open"));
        Assert.Null((await site.GetAsync("/issues?author=39"))["[name=author]:checked"].Closest("details"));
    }

    [Fact]
    public async Task A_step_that_searches_choices_sends_only_the_matches_and_leaves_the_address_alone()
    {
        var answer =
            await site.StepAsync("edit", "/issues?page=2", "/issues?__find.author=equipe&page=2", "set=__find.author");
        Assert.Equal("replace /issues?page=2", answer.History);
        Assert.Equal(["équipe-rouge"], answer.Texts("[name=author] + label bdi"));
        Assert.Equal("1 shown for “equipe”", answer["#found-author"].TextContent);
        Assert.Single(System.Text.RegularExpressions.Regex.Matches(answer.Body, "__find.author"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_test_without_a_browser_picks_an_author_and_the_text_goes(bool hasScript)
    {
        var page = await site.CreateClient().OpenAsync("/issues", new IssueQuery(), new() { Script = hasScript });
        await page.FindAsync(query => query.Author, "user29");
        Assert.Single(page.Document.QuerySelectorAll("[name=author][type=checkbox]"));
        await page.TickAsync(query => query.Author, 29);
        Assert.Equal("/issues?author=29", page.Address);
    }

    [Fact]
    public async Task A_histogram_has_a_bar_for_each_step_and_pales_those_outside_the_range()
    {
        var page = await site.GetAsync("/shirts?price.min=50");
        var bars = page.Document.QuerySelectorAll("svg rect");
        Assert.Equal(120, bars.Sum(bar => int.Parse(bar.TextContent.Split(": ")[1], null)));
        Assert.Equal(
            (16, true, false), (bars.Length, bars[0].HasAttribute("opacity"), bars[^1].HasAttribute("opacity")));
    }

    [Fact]
    public async Task An_app_sets_its_classes_once_and_an_attribute_wins()
    {
        var client = site.With(setting: "Bootstrap").Visitor();
        var page = await client.LoadAsync("/shirts?category=2");
        Assert.All(
            [
                ".pagination .page-item.active .page-link",
                ".list-inline .badge",
                ".nav-tabs .nav-link.active",
                ".breadcrumb-item",
                "ul.ms-3 .form-check-input",
                "#price .form-control",
            ],
            selector => Assert.NotNull(page[selector]));
        Assert.Equal("pagination", (await client.LoadAsync("/parts"))["ul.pagination"].ClassName);
    }

    [Fact]
    public void The_issue_list_takes_at_most_50_lines()
    {
        var lines = new[] { "IssueQuery.cs", "Issues.cshtml" }
            .SelectMany(file => File.ReadAllLines(Repository.PathOf("tests/QueryHtmx.Fixtures/Pages/Facets/" + file)));
        Assert.InRange(lines.Count(line => line != ""), 1, 50);
    }
}
