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
        var client = app.CreateClient();
        var page = await client.OpenAsync("/books/1", new BookQuery { Search = "soups" });
        var form = page.Document.QuerySelector("form")!;
        var token = form.QuerySelector("[name=__RequestVerificationToken]")!.GetAttribute("value")!;
        using var fields = new FormUrlEncodedContent(
            [new("Book.Title", "Soups"), new("Book.Genre", "Cookery"), new("Book.Year", "2001"), new("__RequestVerificationToken", token)]);

        var saved = await client.PostAsync(form.GetAttribute("action"), fields);

        Assert.Equal("/?q=soups", saved.RequestMessage!.RequestUri!.PathAndQuery);
        Assert.Contains(">Soups</a>", await saved.Content.ReadAsStringAsync());
    }
}
