using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;
using CsvHelper.TypeConversion;
using Microsoft.AspNetCore.Mvc;

namespace Catalog.Shop;

/// <summary>A download that is written as its rows are read, so that its size costs no memory.</summary>
public sealed class CsvResult<T>(IAsyncEnumerable<T> rows, string fileName) : IActionResult
{
    // A spreadsheet would run text that starts with =, +, - or @ as a formula.
    private readonly CsvConfiguration _format = new(CultureInfo.InvariantCulture) { InjectionOptions = InjectionOptions.Escape };

    public async Task ExecuteResultAsync(ActionContext context)
    {
        var aborted = context.HttpContext.RequestAborted;
        try
        {
            await Results.Stream(body => WriteAsync(body, aborted), "text/csv; charset=utf-8", fileName).ExecuteAsync(context.HttpContext);
        }
        catch (Exception) when (aborted.IsCancellationRequested)
        {
            // The visitor has cancelled the download. CsvHelper and the database each report that in their own way.
        }
    }

    private async Task WriteAsync(Stream body, CancellationToken aborted)
    {
        // With a byte-order mark, from which Excel knows that it is UTF-8.
        await using var csv = new CsvWriter(new StreamWriter(body, Encoding.UTF8, leaveOpen: true), _format);
        csv.Context.TypeConverterOptionsCache.GetOptions<DateOnly>().Formats = ["O"];
        csv.Context.TypeConverterCache.AddConverter<Enum>(new DisplayNames());
        await csv.WriteRecordsAsync(rows, aborted);
    }

    private sealed class DisplayNames : DefaultTypeConverter
    {
        public override string? ConvertToString(object? value, IWriterRow row, MemberMapData memberMapData) =>
            value is Enum member ? Formats.NameOf(member) : null;
    }
}
