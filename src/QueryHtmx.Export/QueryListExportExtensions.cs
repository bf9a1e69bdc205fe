namespace QueryHtmx;

/// <summary>The kind of file that a table is exported as.</summary>
public enum QueryExportFormat
{
    /// <summary>Comma-separated text in UTF-8, the same in every culture.</summary>
    Csv,

    /// <summary>A workbook of one sheet, for Excel or LibreOffice.</summary>
    Xlsx,
}

/// <summary>Exports a list's table.</summary>
public static class QueryListExportExtensions
{
    /// <summary>A file of the matching or the selected rows, in the shown columns and order.</summary>
    /// <param name="list">A list that has a table.</param>
    /// <param name="source">All rows that this visitor may see.</param>
    /// <param name="query">The state.</param>
    /// <param name="format">The kind of file.</param>
    /// <param name="name">The file's name, without an extension.</param>
    /// <param name="selection">The rows that are ticked. Without any, all matching rows are exported.</param>
    /// <param name="context">The same as for loading the table.</param>
    /// <param name="cancellationToken">Cancels the queries before the file starts.</param>
    public static async Task<QueryExportResult> ExportAsync<TQuery, TRow>(
        this QueryList<TQuery, TRow> list, IQueryable<TRow> source, TQuery query, QueryExportFormat format, string name,
        QuerySelection? selection = null,
        QueryListContext? context = null,
        CancellationToken cancellationToken = default)
        where TQuery : class, IQueryModel<TQuery>
    {
        var table = await list.StreamAsync(source, query, selection, context ?? new(), cancellationToken);
        var isWorkbook = format == QueryExportFormat.Xlsx;
        var refusal = table.Refusal
            ?? (isWorkbook && await table.CountAsync() > XlsxFile.MaxRows ? XlsxFile.TooLong : null);
        return new(table, typeof(TQuery), isWorkbook, name, refusal);
    }
}
