using System.IO.Compression;
using System.Text;
using Fixtures;
using Microsoft.AspNetCore.Http;
using MiniExcelLibs;

namespace QueryHtmx.Tests;

public class ExportTests(Site site) : IClassFixture<Site>
{
    private static readonly QueryList<InvoiceQuery, Entry> List = QueryList.For<InvoiceQuery, Entry>(entry => entry.Id)
        .Table(query => query.Table, columns => columns
            .Add(entry => entry.Text).Add(entry => entry.Amount).Add(entry => entry.At).Add(entry => entry.Day)
            .Add(entry => entry.Status).Add(entry => entry.Serial).Add(entry => entry.Secret));

    private static readonly Entry[] Entries =
    [
        new(1, "=1+1", -5.25m, new(2025, 3, 1, 23, 30, 0, DateTimeKind.Utc), new(2025, 4, 1), InvoiceStatus.Overdue, 7),
        new(2, "Café, \"noir\"\n007", 1200m, null, new(1850, 1, 2), InvoiceStatus.Sent, 12345678901234567),
    ];

    [Fact]
    public async Task A_CSV_has_the_shown_columns_in_their_order_and_no_formula()
    {
        var (response, body) = await ExportAsync(Entries, "?sort=-amount&hide=serial", QueryExportFormat.Csv);

        Assert.Equal(
            "\uFEFF\"Text\",\"Amount\",\"At\",\"Day\",\"Status\"\r\n"
            + "\"Café, \"\"noir\"\"\n007\",1200,,1850-01-02,\"Sent\"\r\n"
            + "\"'=1+1\",-5.25,2025-03-02 08:30:00,2025-04-01,\"Past due\"\r\n",
            Encoding.UTF8.GetString(body.ToArray()));
        Assert.EndsWith("filename*=UTF-8''Eintr%C3%A4ge.csv", response.Headers.ContentDisposition.ToString());
    }

    [Fact]
    public async Task A_workbook_has_typed_cells_and_no_formula()
    {
        var (_, body) = await ExportAsync(Entries, "", QueryExportFormat.Xlsx);

        var rows = new MemoryStream(body.ToArray())
            .Query().Cast<IDictionary<string, object?>>().Select(row => row.Values.ToArray()).ToList();
        Assert.Equal(["Text", "Amount", "At", "Day", "Status", "Serial"], rows[0]);
        Assert.Equal(
            ["=1+1", -5.25, new DateTime(2025, 3, 2, 8, 30, 0), new DateTime(2025, 4, 1), "Past due", 7.0], rows[1]);
        Assert.Equal([Entries[1].Text, 1200.0, null, "1850-01-02", "Sent", "12345678901234567"], rows[2]);

        using var sheet = new StreamReader(new ZipArchive(body).GetEntry("xl/worksheets/sheet1.xml")!.Open());
        Assert.DoesNotMatch("<(x:)?f[ >]", await sheet.ReadToEndAsync());
    }

    [Fact]
    public async Task More_rows_than_a_sheet_holds_are_refused_with_the_way_out()
    {
        var (response, body) = await ExportAsync(Enumerable.Repeat(Entries[0], 1_048_576), "", QueryExportFormat.Xlsx);

        Assert.Equal(422, response.StatusCode);
        Assert.Equal(
            "An XLSX sheet holds at most 1,048,575 rows. Narrow the list, or export it as CSV.",
            Encoding.UTF8.GetString(body.ToArray()));
    }

    private async Task<(HttpResponse Response, MemoryStream Body)> ExportAsync(
        IEnumerable<Entry> entries, string url, QueryExportFormat format)
    {
        var context = new QueryListContext
        {
            TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo"),
            DeniedColumns = ["secret"],
        };
        var result = await List.ExportAsync(
            entries.AsQueryable(), InvoiceQuery.Read(url).Value, format, "Einträge", context: context);

        var body = new MemoryStream();
        var http = new DefaultHttpContext { RequestServices = site.Services, Response = { Body = body } };
        await result.ExecuteAsync(http);
        return (http.Response, body);
    }

    private sealed record Entry(
        int Id,
        string Text,
        decimal Amount,
        DateTime? At,
        DateOnly Day,
        InvoiceStatus Status,
        long Serial,
        string Secret = "x");
}
