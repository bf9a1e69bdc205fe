using System.Net;
using NewApp.Books;
using QueryHtmx;
using Xunit;

namespace NewApp.Tests;

public sealed class EditTests(App app) : IClassFixture<App>
{
    [Fact]
    public async Task A_save_is_confirmed_and_small_letters_sort_like_capitals()
    {
        var page = await app.CreateClient().OpenAsync<BookQuery>("/books/2");

        await page.FillAsync("Book.Title", "a field guide");
        await page.PressAsync("Save");

        Assert.Equal("Saved “a field guide”.", page.Document.QuerySelector("#message")!.TextContent);
        Assert.Equal("a field guide", page.Document.QuerySelector("tbody a")!.TextContent);
    }

    [Fact]
    public async Task An_empty_year_is_named()
    {
        var page = await app.CreateClient().OpenAsync<BookQuery>("/books/3");

        await page.FillAsync("Book.Year", "");
        await page.PressAsync("Save");

        Assert.Contains("The Year field is required.", page.Document.Body!.TextContent);
    }

    [Fact]
    public async Task A_save_from_an_outdated_page_says_so_and_keeps_what_was_typed()
    {
        var first = await app.CreateClient().OpenAsync<BookQuery>("/books/4");
        var second = await app.CreateClient().OpenAsync<BookQuery>("/books/4");
        await first.FillAsync("Book.Title", "Paths");
        await first.PressAsync("Save");

        await second.FillAsync("Book.Title", "Trails");
        await second.PressAsync("Save");
        Assert.Contains("changed meanwhile, to “Paths”", second.Document.Body!.TextContent);

        await second.PressAsync("Save");
        Assert.Equal("Saved “Trails”.", second.Document.QuerySelector("#message")!.TextContent);
    }

    [Fact]
    public async Task A_missing_book_has_a_page_with_a_way_back()
    {
        var response = await app.CreateClient().GetAsync("/books/999");

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        Assert.Contains("Back to the books", await response.Content.ReadAsStringAsync());
    }
}
