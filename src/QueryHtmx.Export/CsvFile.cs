using System.Globalization;
using System.Text;
using CsvHelper;

namespace QueryHtmx;

internal static class CsvFile
{
    public const string MediaType = "text/csv; charset=utf-8";

    private const int RowsInAChunk = 200;

    /// <summary>CsvHelper writes fields synchronously, so it fills a buffer that is sent from time to time.</summary>
    public static async Task WriteAsync(Sheet sheet, Func<Stream> start, CancellationToken aborted)
    {
        using var buffer = new MemoryStream();

        // Excel takes a file without a byte order mark for the machine's own code page.
        await using var csv = new CsvWriter(new StreamWriter(buffer, Encoding.UTF8), CultureInfo.InvariantCulture);
        Stream? body = null;
        async Task SendAsync()
        {
            await csv.FlushAsync();
            await (body ??= start()).WriteAsync(buffer.GetBuffer().AsMemory(0, (int)buffer.Length), aborted);
            buffer.SetLength(0);
        }

        Write(csv, sheet.Columns.Select(sheet.LabelOf));
        await foreach (var row in sheet.Rows.WithCancellation(aborted))
        {
            Write(csv, row);
            if (csv.Row % RowsInAChunk == 0)
            {
                await SendAsync();
            }
        }

        await SendAsync();
    }

    private static void Write(CsvWriter csv, IEnumerable<object?> cells)
    {
        foreach (var cell in cells)
        {
            // A spreadsheet may split at semicolons or tabs instead, where a formula could then start.
            var text = cell is string own ? Defused(own) : Sheet.TextOf(cell);
            csv.WriteField(text, shouldQuote: cell is string);
        }

        csv.NextRecord();
    }

    /// <summary>CsvHelper's own guard would turn negative numbers into text too.</summary>
    private static string Defused(string text) =>
        text is ['\t' or '\r', ..]
            || text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            ? "'" + text
            : text;
}
