using NewApp.Books;
using QueryHtmx;
using Xunit;

namespace NewApp.Tests;

public sealed class ListTests(App app) : IClassFixture<App>
{
    [Theory, InlineData(true), InlineData(false)]
    public async Task A_filter_starts_at_the_first_page_and_Back_undoes_it(bool script)
    {
        var page = await app.CreateClient().OpenAsync("/", new BookQuery { Page = 2 }, new() { Script = script });

        await page.TickAsync(query => query.Genres, Genre.Travel);

        Assert.Equal("/?genre=travel", page.Address);
        Assert.Equal("12 found", page.Document.QuerySelector("[role=status]")!.TextContent);

        await page.BackAsync();

        Assert.Equal(2, page.State.Page);
    }

    [Fact]
    public async Task A_search_finds_its_words_in_any_order_and_case()
    {
        var page = await app.CreateClient().OpenAsync("/", new BookQuery { Search = "river BIRDS" });

        Assert.Equal(["Birds of the River"], page.Document.QuerySelectorAll("tbody a").Select(link => link.TextContent));
    }

    [Fact]
    public async Task Saving_returns_to_the_filters()
    {
        var page = await app.CreateClient().OpenAsync("/books/1", new BookQuery { Search = "soups" });

        await page.FillAsync("Book.Title", "Soups");
        await page.PressAsync("Save");

        Assert.Equal("/?q=soups", page.Address);
        Assert.Equal("Soups", page.Document.QuerySelector("tbody a")!.TextContent);
    }
}
