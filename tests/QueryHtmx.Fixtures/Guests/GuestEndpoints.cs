using Microsoft.Extensions.FileProviders;

namespace Fixtures;

/// <summary>What the pages with third-party parts load besides themselves.</summary>
public static class GuestEndpoints
{
    public static void UseGuests(this WebApplication app)
    {
        var packages = Path.GetFullPath(Path.Combine(app.Environment.ContentRootPath, "../../node_modules"));
        app.UseStaticFiles(new StaticFileOptions
        {
            FileProvider = new PhysicalFileProvider(packages),
            RequestPath = "/npm",
            OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "max-age=3600",
        });

        app.Map("/html", (string text) => Results.Content(text, "text/html; charset=utf-8"));
        app.MapGet("/streams/{name}", (string name, Runs runs) => runs["opened " + name] - runs["closed " + name]);
        app.MapGet("/stream/{name}", StreamAsync);
    }

    private static async Task StreamAsync(string name, HttpContext context, Runs runs)
    {
        var number = runs.Count("opened " + name);
        try
        {
            context.Response.ContentType = "text/event-stream";
            await context.Response.WriteAsync($"data: Stream {number}\n\n");
            await context.Response.Body.FlushAsync();
            await Task.Delay(Timeout.Infinite, context.RequestAborted);
        }
        catch (OperationCanceledException)
        {
            runs.Count("closed " + name);
        }
    }
}
