using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Shop;

/// <summary>A download that is written as its rows are read, so that its size costs no memory.</summary>
public sealed class CsvResult<T>(IAsyncEnumerable<T> rows, string fileName) : IActionResult
{
    // A spreadsheet would run text that starts with =, +, - or @ as a formula.
    private readonly CsvConfiguration _format = new(CultureInfo.InvariantCulture) { InjectionOptions = InjectionOptions.Escape };

    public Task ExecuteResultAsync(ActionContext context) => Results.Stream(
        body => WriteAsync(body, context.HttpContext.RequestAborted), "text/csv; charset=utf-8", fileName).ExecuteAsync(context.HttpContext);

    private async Task WriteAsync(Stream body, CancellationToken aborted)
    {
        // With a byte-order mark, from which Excel knows that it is UTF-8.
        await using var csv = new CsvWriter(new StreamWriter(body, Encoding.UTF8, leaveOpen: true), _format);
        csv.Context.TypeConverterOptionsCache.GetOptions<DateOnly>().Formats = ["O"];
        await csv.WriteRecordsAsync(rows, aborted);
    }
}
