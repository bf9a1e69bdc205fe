using System.ComponentModel.DataAnnotations;
using Microsoft.EntityFrameworkCore;
using Builder = QueryHtmx.QueryList<QueryHtmx.Tests.SpecimenQuery, QueryHtmx.Tests.TableTests.Payslip>;

namespace QueryHtmx.Tests;

public class TableTests
{
    private static readonly Payslip[] Rows =
    [
        new(1, "a|b", 1234.5m, new(2025, 3, 1, 23, 30, 0, DateTimeKind.Utc), new(1990, 5, 1)),
        new(2, " Zoë ", 20m, new(2025, 3, 2, 8, 15, 40, DateTimeKind.Utc), null),
        new(3, "b", 300m, new(2025, 2, 1, 0, 0, 0, DateTimeKind.Utc), null),
    ];

    private static readonly Builder Bare = QueryList.For<SpecimenQuery, Payslip>(row => row.Id)
        .Page(query => query.Page, _ => 10);

    private static readonly Builder List = Bare.Table(query => query.Table, columns => columns
        .Add(row => row.Name, formerNames: ["who"])
        .Add(row => row.Salary, total: QueryTotal.Sum)
        .Add(row => row.PaidAt)
        .Add(row => row.Born));

    [Theory]
    [InlineData("where=name:is:b", "3")]
    [InlineData("where=name:is:A|B", "1")]
    [InlineData("where=name:starts:b", "3")]
    [InlineData("where=WHO:IS:zoe", "2")]
    [InlineData("where=salary:gte:1+234,5", "1")]
    [InlineData("where=paid-at:is:2+March+2025", "1 2")]
    [InlineData("where=paidAt:is:2025-03-02T17:15", "2")]
    [InlineData("where=paidAt:after:2025-03-01T23:30Z", "2")]
    [InlineData("where=paidAt:during:last+month", "3")]
    [InlineData("where=born:is:1990-05-01", "1")]
    [InlineData("where=salary:lte:300&where=name:has:b", "3")]
    [InlineData("where=salary:lte:20&where=name:is:b&match=any", "2 3")]
    [InlineData("where=salary:is:2000+%25", "2")]
    [InlineData("sort=born,-salary", "1 3 2")]
    public async Task A_state_finds_its_rows(string url, string ids)
    {
        var results = await LoadAsync(url);
        Assert.Equal((ids, 0), (string.Join(' ', results.Items.Select(row => row.Id)), results.Issues.Count));
    }

    [Theory]
    [InlineData("where=pay:is:1", "pay:is:1", "no such column")]
    [InlineData("where=salary:has:1", "salary:has:1", "is, not, gte, lte, in")]
    [InlineData("where=salary:gte:lots", "salary:gte:lots", "number")]
    [InlineData("where=salary:in:1,x", "salary:in:1,x", "number")]
    [InlineData("where=salary:gte", "salary:gte", "needs a value")]
    [InlineData("where=paidAt:is:03/04/2025", "paidAt:is:03/04/2025", "either way round")]
    [InlineData("where=name:has:%00", "name:has:\0", "no text")]
    [InlineData("sort=id", "id", "no such column")]
    [InlineData("hide=id", "id", "no such column")]
    [InlineData("group=paidAt", "paidAt", "moment")]
    public async Task What_cannot_be_used_is_an_issue_and_loses_nothing_else(string url, string text, string reason)
    {
        var results = await LoadAsync(url + "&where=name:has:b");
        var issue = Assert.Single(results.Issues);
        Assert.Contains($"\"{text}\"", issue.Message, StringComparison.Ordinal);
        Assert.Contains(reason, issue.Reason);
        Assert.Equal(["1", "3"], results.Items.Select(row => row.Id));
    }

    [Theory, InlineData("de-DE", 1), InlineData("en-US", 0)]
    public async Task A_point_before_three_digits_is_ambiguous_where_cells_have_it_for_thousands(string name, int issues)
    {
        using var culture = new Culture(name);
        Assert.Equal(issues, (await LoadAsync("where=salary:gte:1.250")).Issues.Count);
    }

    [SkippableTheory, MemberData(nameof(WareStore.Names), MemberType = typeof(WareStore))]
    public async Task Flags_are_found_by_one_of_them_or_by_none(string name)
    {
        await using var store = await Store.OpenAsync(name);
        var list = SpecimenQuery.List.Table(query => query.Table, columns => columns.Add(row => row.Marks));
        async Task<IReadOnlyList<QueryRow>> FindAsync(int flag) =>
            (await list.LoadTableAsync(store.Rows, SpecimenQuery.Read($"?where=marks:has:{flag}").Value)).Items;

        Assert.Equal(Store.All.Count(row => row.Marks.HasFlag((Marks)1)), (await FindAsync(1)).Count);
        Assert.Equal(
            Store.All.Where(row => row.Marks == 0).Select(_ => "None"),
            (await FindAsync(0)).Select(row => row.TextOf("marks")));
    }

    [Fact]
    public async Task The_conditions_past_the_limit_are_named()
    {
        var results =
            await LoadAsync(string.Join('&', Enumerable.Range(1, 21).Select(least => $"where=salary:gte:{least}")));
        Assert.Equal("“salary:gte:21”. A table takes at most 20 conditions.", Assert.Single(results.Issues).Reason);
        Assert.Equal(3, results.Total);
    }

    [Theory]
    [InlineData("where={0}:gte:100")]
    [InlineData("sort=-{0}")]
    [InlineData("group={0}")]
    [InlineData("show={0}")]
    public async Task A_denied_column_answers_as_one_that_does_not_exist(string url)
    {
        async Task<string> AnswerAsync(string column)
        {
            var results = await LoadAsync(url.Replace("{0}", column), denied: "salary");
            var rows = results.Items.Select(row => $"{row.Id}{row["salary"]}{row.Group?.Count}");
            return $"{string.Concat(rows)} {results.TotalOf("salary")} {results.Issues.Single().Message.Replace(column, "")}";
        }

        Assert.Equal(await AnswerAsync("nothing"), await AnswerAsync("salary"));
        Assert.StartsWith("123  ", await AnswerAsync("salary"));
    }

    [Fact]
    public async Task A_former_name_becomes_today_s() =>
        Assert.Equal(
            "?group=name&hide=name&sort=-name",
            (await LoadAsync("sort=-who&hide=Who&group=who")).Query.ToQueryString());

    [Fact]
    public async Task Cells_follow_their_annotations_the_culture_and_the_zone()
    {
        using var culture = new Culture("de-DE");
        var rows = (await LoadAsync("")).Items;
        Assert.Equal(
            ("1.234,50", "02.03.2025 08:30", "01.05.1990", "unknown"),
            (rows[0].TextOf("salary"), rows[0].TextOf("paidAt"), rows[0].TextOf("born"), rows[1].TextOf("born")));
    }

    [Fact]
    public async Task A_hidden_column_is_not_read()
    {
        List<string> log = [];
        await using var store = await Store.OpenAsync("SQLite");
        await using var db =
            new SpecimenDb(new DbContextOptionsBuilder().UseSqlite(store.Db.Database.GetConnectionString())
            .LogTo(log.Add, [DbLoggerCategory.Database.Command.Name]).Options);
        var list = SpecimenQuery.List.Table(query => query.Table, columns => columns
            .Add(row => row.Brand)
            .Add(row => row.Price, total: QueryTotal.Sum).Add(row => row.Shelf!.Room, hidden: true));

        await list.LoadTableAsync(db.Specimens, SpecimenQuery.Read("hide=price").Value);

        Assert.Contains("\"Brand\"", string.Concat(log));
        Assert.DoesNotMatch("Price|Room|Shelf|Note", string.Concat(log));
    }

    [Fact]
    public async Task A_column_that_cannot_be_sorted_fails_at_the_first_load()
    {
        await using var store = await Store.OpenAsync("SQLite");
        async Task<string> FaultAsync(Func<QueryColumns<Specimen>, QueryColumns<Specimen>> columns) =>
            (await Assert.ThrowsAsync<InvalidOperationException>(
                () =>
                    SpecimenQuery.List.Table(query => query.Table, columns).LoadTableAsync(store.Rows, new()))).Message;

        Assert.Contains("HasConversion", await FaultAsync(columns => columns.Add(row => row.Seen)));
        Assert.Contains("Name one of its properties", await FaultAsync(columns => columns.Add(row => row.Shelf)));
    }

    [Fact]
    public async Task A_developer_s_mistake_names_its_mend()
    {
        static string Fault(Func<QueryColumns<Payslip>, QueryColumns<Payslip>> columns) =>
            Assert.Throws<ArgumentException>(() => Bare.Table(query => query.Table, columns)).Message;

        Assert.Contains("needs a name", Fault(columns => columns.Add(row => row.Salary * 2)));
        Assert.Contains("is taken", Fault(columns => columns.Add(row => row.Name).Add("NAME", row => row.Id)));
        Assert.Contains("must be a letter", Fault(columns => columns.Add("a:b", row => row.Id)));
        Assert.Contains("is no number", Fault(columns => columns.Add(row => row.Name, total: QueryTotal.Sum)));
        Assert.Contains("is no format", Fault(columns => columns.Add(row => row.Salary, format: "D5")));
        Assert.Contains("is a collection", Fault(columns => columns.Add("parts", row => row.Name.ToList())));
        Assert.Contains(
            "Use one of: name, salary",
            (await Assert.ThrowsAsync<InvalidOperationException>(() => LoadAsync("", "Salary"))).Message);
    }

    private static Task<QueryResults<SpecimenQuery, QueryRow>> LoadAsync(string url, params string[] denied) =>
        List.LoadTableAsync(
        Rows.AsQueryable(),
        SpecimenQuery.Read("?" + url).Value,
        new()
        {
            TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo"),
            TimeProvider = new March(),
            DeniedColumns = denied,
        });

    public sealed record Payslip(
        int Id,
        string Name,
        decimal Salary,
        DateTime PaidAt,
        [
            property: DataType(DataType.Date), DisplayFormat(DataFormatString = "{0:d}", NullDisplayText = "unknown"),
        ] DateTime? Born);

    private sealed class March : TimeProvider
    {
        public override DateTimeOffset GetUtcNow() => new(2025, 3, 15, 0, 0, 0, TimeSpan.Zero);
    }
}
