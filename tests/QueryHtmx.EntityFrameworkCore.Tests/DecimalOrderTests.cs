using Microsoft.EntityFrameworkCore;

namespace QueryHtmx.Tests;

/// <summary>Where these fail under <c>fr</c>, the test process itself exits.</summary>
public class DecimalOrderTests
{
    private static readonly decimal[] Prices = [-2.5m, 1.25m, 1.5m, 9.99m, 10m, 1e20m + 0.1m, 1e20m + 0.2m];

    private static readonly QueryList<ItemQuery, Item> ByPrice = QueryList.For<ItemQuery, Item>(item => item.Id)
        .Sort(by => by.Ascending(item => item.Price))
        .Page(query => query.Page, query => query.Size);

    [Theory]
    [InlineData("fr")]
    [InlineData("de")]
    [InlineData("ar-EG")]
    public async Task SQLite_orders_decimals_alike_in_every_culture(string name)
    {
        using var culture = new Culture(name);
        await using var loaded = await CreateAsync();
        await using var applied = await CreateAsync();

        Assert.Equal(Prices, (await ByPrice.LoadAsync(loaded.Items, new(), item => item.Price)).Items);
        Assert.Equal(Prices, ByPrice.Apply(applied.Items, new()).Select(item => item.Price));
    }

    [Fact]
    public async Task A_list_inside_the_loop_over_another_is_in_order_too()
    {
        using var culture = new Culture("fr");
        await using var database = await CreateAsync();
        foreach (var _ in ByPrice.Apply(database.Items, new()))
        {
            Assert.Equal(Prices, ByPrice.Apply(database.Items, new()).Select(item => item.Price));
        }
    }

    [Fact]
    public async Task A_list_inside_the_loop_over_a_plain_query_says_what_to_do()
    {
        using var culture = new Culture("fr");
        await using var database = await CreateAsync();
        using var reading = database.Items.AsNoTracking().GetEnumerator();
        reading.MoveNext();

        Assert.Contains(
            "Finish that one first",
            Assert.Throws<InvalidOperationException>(() => ByPrice.Apply(database.Items, new())).Message);
    }

    private static Task<Database> CreateAsync() =>
        Database.CreateAsync(
            "SQLite", Prices.Reverse().Select((price, index) => new Item { Id = index + 1, Price = price }));
}
