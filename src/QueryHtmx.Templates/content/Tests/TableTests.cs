using NewApp.Books;
using QueryHtmx;
using Xunit;

namespace NewApp.Tests;

public sealed class TableTests(App app) : IClassFixture<App>
{
    [Fact]
    public async Task A_visitor_builds_a_filter()
    {
        var page = await app.CreateClient().OpenAsync("/", new BookQuery());

        await page.FilterAsync(query => query.Table.Where, "title:starts:birds of the f");

        Assert.Equal(["Birds of the Far North", "Birds of the Forest"], Titles(page));
    }

    [Fact]
    public async Task A_new_book_is_in_the_list()
    {
        var page = await app.CreateClient().OpenAsync("/books/new", new BookQuery { Search = "soups" });

        await page.FillAsync("Book.Title", "Soups");
        await page.FillAsync("Book.Year", "2001");
        await page.PressAsync("Save");

        Assert.Equal(["Soups"], Titles(page));
    }

    [Fact]
    public async Task All_matching_books_are_deleted_but_for_one_that_is_unticked()
    {
        var page = await app.CreateClient().OpenAsync("/", new BookQuery { Genres = [Genre.Travel] });

        await page.TickMatchingAsync();
        await page.UntickRowAsync(4);
        await page.PressAsync("Delete");

        Assert.Equal("Deleted 11.", page.Document.QuerySelector("#message")!.TextContent);
        Assert.Equal(["Walks in the Coast"], Titles(page));
    }

    private static IEnumerable<string> Titles(QueryPage<BookQuery> page) =>
        page.Document.QuerySelectorAll("tbody a").Select(link => link.TextContent);
}
