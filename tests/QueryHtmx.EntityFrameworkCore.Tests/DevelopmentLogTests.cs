using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace QueryHtmx.Tests;

public sealed class DevelopmentLogTests : ILoggerProvider, ILogger
{
    private readonly List<string> _warnings = [];

    [Theory]
    [InlineData("Development", 1)]
    [InlineData("Production", 0)]
    public async Task A_plain_bool_key_still_filters_and_the_developer_is_told_once(string environment, int warnings)
    {
        await using var app = AppIn(environment);
        new HttpContextAccessor().HttpContext = new DefaultHttpContext { RequestServices = app.Services };
        var list = QueryList.For<ItemQuery, Item>(item => item.Id)
            .Facet(query => query.InStock, item => item.InStock)
            .Facet(query => query.Kind, item => item.Kind)
            .Page(query => query.Page, query => query.Size);
        Item[] rows = [new() { Id = 1, InStock = true }, new() { Id = 2 }];

        Assert.Equal(
            [2], (await list.LoadAsync(rows.AsQueryable(), new() { Kind = Kind.Tool }, item => item.Id)).Items);
        Assert.Equal([2], list.Apply(rows.AsQueryable(), new()).Select(item => item.Id));
        Assert.Equal(warnings, _warnings.Count);
        Assert.All(_warnings, warning => Assert.Matches(@"item => item\.InStock.*\.When\(.*bool\?", warning));
    }

    [Fact]
    public async Task A_facet_on_flags_is_told_of_the_Flags_filter()
    {
        await using var app = AppIn("Development");
        new HttpContextAccessor().HttpContext = new DefaultHttpContext { RequestServices = app.Services };
        _ = SpecimenQuery.List.Facet(query => query.Marks, row => row.Marks).Apply(Store.All.AsQueryable(), new());

        Assert.Contains(".Flags(", Assert.Single(_warnings));
    }

    [Fact]
    public async Task A_value_that_is_compared_by_its_spelling_is_reported()
    {
        await using var store = await Store.OpenAsync("SQLite");
        await using var app = AppIn("Development");
        new HttpContextAccessor().HttpContext = new DefaultHttpContext { RequestServices = app.Services };
        _ = SpecimenQuery.List.Sort(by => by.Ascending(row => row.Price).Ascending(row => row.NamedKind))
            .Apply(store.Rows, new());
        _ = SpecimenQuery.List.Equal(query => query.MomentRange.Min, row => row.Seen)
            .Apply(store.Rows, new() { MomentRange = new(DateTimeOffset.UnixEpoch) });

        Assert.StartsWith("Specimen.Seen is stored as text", Assert.Single(_warnings));
    }

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    bool ILogger.IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter) =>
        _warnings.Add(formatter(state, exception));

    void IDisposable.Dispose() => _warnings.Clear();

    private WebApplication AppIn(string environment)
    {
        var builder = WebApplication.CreateSlimBuilder(new WebApplicationOptions { EnvironmentName = environment });
        builder.Logging.ClearProviders().AddProvider(this).SetMinimumLevel(LogLevel.Warning);
        return builder.Build();
    }
}
