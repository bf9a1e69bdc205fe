using System.Globalization;
using MiniExcelLibs;
using MiniExcelLibs.Attributes;
using MiniExcelLibs.OpenXml;

namespace QueryHtmx;

internal static class XlsxFile
{
    public const string MediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    /// <summary>Below the header.</summary>
    public const int MaxRows = 1_048_575;

    public const string TooLong = "An XLSX sheet holds at most 1,048,575 rows. Narrow the list, or export it as CSV.";

    private const int MaxCellLength = 32_767;

    /// <summary>A spreadsheet keeps 15 digits of a number.</summary>
    private const long LeastRounded = 1_000_000_000_000_000;

    /// <summary>Spreadsheets disagree on the days before this one.</summary>
    private static readonly DateTime FirstDay = new(1900, 3, 1, 0, 0, 0, DateTimeKind.Unspecified);

    /// <summary>
    /// A zip archive writes synchronously, which a response does not allow. So it goes through a file.
    /// </summary>
    public static async Task WriteAsync(Sheet sheet, Func<Stream> start, CancellationToken aborted)
    {
        await using var file = new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            1 << 16,
            FileOptions.DeleteOnClose);
        await using var rows = sheet.Rows.GetAsyncEnumerator(aborted);
        var configuration = new OpenXmlConfiguration
        {
            TableStyles = TableStyles.None,
            DynamicColumns =
            [
                .. sheet.Columns.Select((column, index) => new DynamicExcelColumn(Reader.NameOf(index))
                {
                    Name = sheet.LabelOf(column),
                    Width = 18,
                    Format = FormatOf(column.Column.Type),
                }),
            ],
        };
        await file.SaveAsAsync(
            new Reader(sheet.Columns.Count, rows), configuration: configuration, cancellationToken: aborted);

        file.Position = 0;
        await file.CopyToAsync(start(), aborted);
    }

    private static string? FormatOf(Type type) =>
        type == typeof(decimal) ? "#,##0.00######"
        : type == typeof(DateOnly) ? "yyyy-mm-dd"
        : type == typeof(DateTime) || type == typeof(DateTimeOffset) ? "yyyy-mm-dd hh:mm:ss"
        : type == typeof(TimeOnly) || type == typeof(TimeSpan) ? "[h]:mm:ss"
        : null;

    /// <summary>What a typed cell cannot hold becomes text.</summary>
    private static object? CellOf(object? cell) => cell switch
    {
        DateOnly day when day.ToDateTime(default) >= FirstDay => day.ToDateTime(default),
        DateTime clock when clock < FirstDay => Sheet.TextOf(cell),
        TimeOnly time => time.ToTimeSpan().TotalDays,
        TimeSpan span when span >= TimeSpan.Zero => span.TotalDays,
        DateOnly or TimeSpan or long and (>= LeastRounded or <= -LeastRounded) or ulong and >= LeastRounded =>
            Sheet.TextOf(cell),
        double or float when !double.IsFinite(Convert.ToDouble(cell, CultureInfo.InvariantCulture)) =>
            Sheet.TextOf(cell),
        string { Length: > MaxCellLength } text => text[..(MaxCellLength - 1)] + "…",
        _ => cell,
    };

    /// <summary>Hands MiniExcel one row at a time.</summary>
    private sealed class Reader(int columns, IAsyncEnumerator<object?[]> rows) : MiniExcelDataReaderBase
    {
        private int _count;

        public override int FieldCount => columns;

        public static string NameOf(int index) => string.Create(CultureInfo.InvariantCulture, $"column{index}");

        public override string GetName(int i) => NameOf(i);

        public override object GetValue(int i) => CellOf(rows.Current[i])!;

        public override bool Read() => throw new NotSupportedException("The rows are read asynchronously.");

        /// <summary>Rows may have been added since they were counted.</summary>
        public override async Task<bool> ReadAsync(CancellationToken cancellationToken = default)
        {
            var hasRow = await rows.MoveNextAsync();
            _count += hasRow ? 1 : 0;
            return _count <= MaxRows ? hasRow : throw new InvalidOperationException(TooLong);
        }
    }
}
