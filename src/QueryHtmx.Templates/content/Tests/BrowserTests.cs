using Microsoft.Playwright;
using NewApp.Books;
using QueryHtmx;
using Xunit;

namespace NewApp.Tests;

/// <summary>These need Chromium, Chrome or Edge on this machine. Without one, they fail and say how to install it.</summary>
public sealed class BrowserTests : IAsyncLifetime, IDisposable
{
    private readonly App _app = new();
    private QueryBrowser? _browser;

    public async Task InitializeAsync()
    {
        // A browser needs a real port. Zero takes any that is free.
        _app.UseKestrel(0);
        _browser = await QueryBrowser.LaunchAsync(_app.CreateClient().BaseAddress);
    }

    public async Task DisposeAsync() => await (_browser?.DisposeAsync() ?? ValueTask.CompletedTask);

    public void Dispose() => _app.Dispose();

    [Fact]
    public async Task The_list_is_right_whatever_a_visitor_does()
    {
        var page = await _browser!.NewPageAsync();
        await page.WalkAsync("/");
    }

    [Fact]
    public async Task Back_undoes_a_sort()
    {
        var page = await _browser!.NewPageAsync();
        var books = await page.OpenAsync("/", new BookQuery { Genres = [Genre.Travel] });

        await books.SortAsync(query => query.Table.Sort, "year");
        await books.BackAsync();

        Assert.Equal(["title"], books.State.Table.Sort);
        await Assertions.Expect(page.GetByText("12 found")).ToBeVisibleAsync();
        await page.AssertFreshAsync();
    }
}
