using System.Net;
using Microsoft.AspNetCore.Hosting;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using NewApp.Books;
using Xunit;

namespace NewApp.Tests;

public sealed class ErrorTests(App app) : IClassFixture<App>
{
    private const string WayBack = """<a href="/">Back to the books</a>""";

    [Fact]
    public async Task A_post_without_its_token_has_a_page_with_a_way_back()
    {
        var response = await app.CreateClient().PostAsync("/books/1", content: null);

        var page = await response.Content.ReadAsStringAsync();
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("That did not work", page);
        Assert.Contains(WayBack, page);
    }

    [Fact]
    public async Task A_broken_database_has_a_page_with_a_way_back()
    {
        // In development, the page shows the exception instead.
        await using var broken = new App();
        var production = broken.WithWebHostBuilder(builder => builder.UseEnvironment("Production"));
        await using var scope = production.Services.CreateAsyncScope();
        await scope.ServiceProvider.GetRequiredService<BookDb>().Database.ExecuteSqlRawAsync("DROP TABLE Books");

        var response = await production.CreateClient().GetAsync("/");

        var page = await response.Content.ReadAsStringAsync();
        Assert.Equal(HttpStatusCode.InternalServerError, response.StatusCode);
        Assert.Contains("Something went wrong", page);
        Assert.Contains(WayBack, page);
    }
}
