using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Net.Http.Headers;

namespace QueryHtmx;

/// <summary>A table's file, for a page, a controller or a minimal API. Its rows are read as it is sent.</summary>
public sealed class QueryExportResult : IActionResult, IResult
{
    private readonly TableStream _table;
    private readonly Type _model;
    private readonly bool _isWorkbook;
    private readonly string _name;

    internal QueryExportResult(TableStream table, Type model, bool isWorkbook, string name, string? refusal) =>
        (_table, _model, _isWorkbook, _name, Refusal) = (table, model, isWorkbook, name, refusal);

    /// <summary>
    /// Why there is no file, as a sentence for the visitor. Show it on your page, or else it is sent as plain text,
    /// with status 422.
    /// </summary>
    public string? Refusal { get; }

    /// <inheritdoc/>
    public Task ExecuteResultAsync(ActionContext context) => ExecuteAsync(context.HttpContext);

    /// <inheritdoc/>
    public Task ExecuteAsync(HttpContext httpContext)
    {
        var options = QueryServices.Of(httpContext).OptionsFor(_model, prefix: null);
        if (Refusal is not null)
        {
            return Results.Text(options.Translate(Refusal), statusCode: StatusCodes.Status422UnprocessableEntity)
                .ExecuteAsync(httpContext);
        }

        var (sheet, response) = (new Sheet(_table, options), httpContext.Response);
        return _isWorkbook
            ? XlsxFile.WriteAsync(sheet, () => Start(response, "xlsx", XlsxFile.MediaType), httpContext.RequestAborted)
            : CsvFile.WriteAsync(sheet, () => Start(response, "csv", CsvFile.MediaType), httpContext.RequestAborted);
    }

    /// <summary>Called once the query has answered, so that the page for a failed one is not saved as a file.</summary>
    private Stream Start(HttpResponse response, string extension, string mediaType)
    {
        var disposition = new ContentDispositionHeaderValue("attachment");
        disposition.SetHttpFileName($"{_name}.{extension}");
        (response.ContentType, response.Headers.ContentDisposition) = (mediaType, disposition.ToString());
        return response.Body;
    }
}
