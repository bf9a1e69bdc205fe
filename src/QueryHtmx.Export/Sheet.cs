using System.Globalization;

namespace QueryHtmx;

/// <summary>A table as a spreadsheet knows it: each cell is a number, a date, a truth value or text.</summary>
internal sealed class Sheet(TableStream table, QueryOptions options)
{
    public IReadOnlyList<TableColumn> Columns => table.Columns;

    public IAsyncEnumerable<object?[]> Rows => table.Rows.Select(cells => table.Columns.Zip(cells, CellOf).ToArray());

    /// <summary>A cell as text, in the way that every spreadsheet reads.</summary>
    public static string TextOf(object? cell) => cell switch
    {
        DateTime clock => clock.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        DateOnly day => day.ToString("O", CultureInfo.InvariantCulture),
        TimeOnly time => time.ToString("HH:mm:ss", CultureInfo.InvariantCulture),
        TimeSpan span when span >= TimeSpan.Zero =>
            string.Create(CultureInfo.InvariantCulture, $"{(long)span.TotalHours}:{span:mm\\:ss}"),
        bool truth => truth ? "TRUE" : "FALSE",
        _ => Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "",
    };

    public string LabelOf(TableColumn column) => options.Translate(column.Label);

    /// <summary>A spreadsheet has no time zones, so a moment is what the visitor's clock shows.</summary>
    private object? CellOf(TableColumn column, object? value) => value switch
    {
        null or string or bool => value,
        Enum => options.Translate(column.Format(value, table.Zone)),
        _ when column.IsNumber || column.Column.Type.IsTime() =>
            column.OnClock(value, table.Zone) is var clock && clock is DateTimeOffset moment ? moment.DateTime : clock,
        _ => column.Format(value, table.Zone),
    };
}
