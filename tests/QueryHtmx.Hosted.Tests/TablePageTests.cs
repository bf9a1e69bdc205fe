using System.Text.RegularExpressions;
using Fixtures;

namespace QueryHtmx.Tests;

public class TablePageTests(Site site) : IClassFixture<Site>
{
    private static int _tenants;

    private readonly string _billing = $"/billing/{Interlocked.Increment(ref _tenants)}";

    [Fact]
    public async Task A_table_has_its_headers_cells_and_totals()
    {
        var page = await site.GetAsync(
            "/invoices?hide=customer,store,issued,due,margin&show=isMailed&where=number:in:inv-002,INV-003");

        Assert.Equal(["Number", "Status", "By post", "Total"], page.Texts("thead th"));
        Assert.Equal(["", "INV-002", "Past due", "No", "325.10 €"], page.Texts("#row-2 td"));
        Assert.Equal(["Total (2)", "1,575.20 €"], page.Texts("tfoot tr > *"));
        Assert.Equal("Remove Number is any of inv-002, INV-003", page["form ul a"].GetAttribute("aria-label"));
    }

    [Fact]
    public async Task A_bookmark_with_a_former_name_leads_to_today_s() =>
        Assert.Equal("/invoices?sort=-store", (await site.GetAsync("/invoices?sort=-shop")).Header("Location"));

    [Fact]
    public async Task A_group_that_spans_pages_has_its_whole_count_and_total_on_each()
    {
        var sum = BillingData.Invoices()
            .Where(invoice => invoice.Status == InvoiceStatus.Draft).Sum(invoice => invoice.Total);
        foreach (var number in new[] { "", "&page=2" })
        {
            var page = await site.GetAsync("/invoices?group=status&hide=margin" + number);
            Assert.Matches(
                $@"^Status: \W?Draft\W? \(15\){Regex.Escape($"{sum:N2}")} €$", page[".query-group"].TextContent);
        }
    }

    [Fact]
    public async Task An_unusable_condition_is_an_issue_with_a_chip_that_removes_it()
    {
        var page = await site.GetAsync("/invoices?where=%3Ci%3E:is:1&where=total:gte:9999");

        Assert.Contains("\"<i>:is:1\"", page["[role=alert]"].TextContent);
        Assert.Equal("/invoices?where=total:gte:9999", page.Href("form ul a"));
        Assert.Equal(["Nothing matches."], page.Texts("tbody td"));
    }

    [Fact]
    public async Task A_denied_column_is_nowhere_on_the_page_and_parts_work_alone()
    {
        var page = await site.GetAsync(_billing + "?sort=-total&where=number:is:INV-001");

        Assert.DoesNotContain("cost", page.Body, StringComparison.OrdinalIgnoreCase);
        Assert.Equal(["925.10 €", "925.10 €"], page.Texts("#by-hand td"));
        Assert.Equal("descending", page["#by-hand th"].GetAttribute("aria-sort"));
        Assert.Contains("8:30", page["#row-1"].TextContent);
    }

    [Theory, InlineData(true), InlineData(false)]
    public async Task A_test_filters_and_sorts_by_column(bool script)
    {
        var page = await site.CreateClient()
            .OpenAsync("/invoices", new InvoiceQuery(new(), Page: 2), new() { Script = script });

        await page.FilterAsync(query => query.Table.Where, "total:gte:1 400,5");
        await page.FilterAsync(query => query.Table.Where, "status:in:sent");
        await page.FilterAsync(query => query.Table.Where, "status:in:draft");
        await page.FilterAsync(query => query.Table.Where, "due:filled");
        await page.SortAsync(query => query.Table.Sort, "-total");

        Assert.Equal(["total:gte:1 400,5", "status:in:sent,draft", "due:filled"], page.State.Table.Where);
        Assert.Equal(("-total", 1), (page.State.Table.Sort.Single(), page.State.Page));
    }

    [Theory, InlineData(true, "Deleted 14."), InlineData(false, "Deleted 15.")]
    public async Task All_matching_rows_are_deleted(bool script, string message)
    {
        var page = await OpenDraftsAsync(script);
        await page.TickMatchingAsync();
        await (script ? page.UntickRowAsync(4) : Task.CompletedTask);

        await page.PressAsync("Delete");

        Assert.Equal(message, page.Document.QuerySelector("#message")!.TextContent);
        Assert.Equal("Total (" + (script ? 46 : 45) + ")", (await site.GetAsync(_billing))["tfoot th"].TextContent);
    }

    [Fact]
    public async Task Nothing_is_deleted_once_the_count_is_not_what_the_visitor_saw()
    {
        var (first, second) = (await OpenDraftsAsync(script: true), await OpenDraftsAsync(script: true));
        await first.TickMatchingAsync();
        await second.TickRowAsync(8);
        await second.PressAsync("Delete");

        await first.PressAsync("Delete");

        Assert.StartsWith("The list has changed", first.Document.QuerySelector("#message")!.TextContent);
        Assert.Equal("Total (14)", first.Document.QuerySelector("tfoot th")!.TextContent);
    }

    [Fact]
    public async Task A_box_from_under_other_filters_selects_nothing_although_the_count_is_the_same()
    {
        var stale = (await site.GetAsync(_billing + "?where=status:is:sent"))["[name='Selection.all']"]
            .GetAttribute("value")!;
        var page = await OpenDraftsAsync(script: false);
        page.Document.QuerySelector("[name='Selection.all']")!.SetAttribute("value", stale);
        await page.TickMatchingAsync();

        await page.PressAsync("Delete");

        Assert.StartsWith("The list has changed", page.Document.QuerySelector("#message")!.TextContent);
    }

    [Fact]
    public void The_grid_takes_at_most_35_lines()
    {
        var lines = new[] { "Invoices.cshtml.cs", "Invoices.cshtml" }
            .SelectMany(file => File.ReadAllLines(Repository.PathOf("tests/QueryHtmx.Fixtures/Pages/Tables/" + file)));
        Assert.InRange(lines.Count(line => !Regex.IsMatch(line, "^(using |namespace |$)")), 1, 35);
    }

    private Task<QueryPage<BillingQuery>> OpenDraftsAsync(bool script) => site.CreateClient()
        .OpenAsync(
            _billing, new BillingQuery { Table = new() { Where = ["status:is:draft"] } }, new() { Script = script });
}
