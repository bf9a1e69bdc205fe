using Dapper;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Data.Sqlite;

namespace Fixtures;

[QueryModel]
public sealed partial record TownQuery
{
    [Query("country")] public IReadOnlyList<string> Countries { get; init; } = [];
    [Query(ResetOnChange = true)] public int Page { get; init; } = 1;
}

/// <summary>Results that are made by hand, with Dapper.</summary>
public sealed class TownsModel : PageModel
{
    private const int Size = 2;

    [BindQuery] public TownQuery Query { get; set; } = new();

    public QueryResults<TownQuery, string> Results { get; private set; } = null!;

    public async Task OnGetAsync()
    {
        await using var db = new SqliteConnection("Data Source=:memory:");
        await db.OpenAsync();
        await db.ExecuteAsync("""
            CREATE TABLE towns (name TEXT, country TEXT);
            INSERT INTO towns VALUES ('Bergen', 'NO'), ('Lund', 'SE'), ('Molde', 'NO'), ('Oslo', 'NO');
            """);

        const string Matching = "FROM towns WHERE @All OR country IN @Countries";
        var values = new { All = Query.Countries is [], Query.Countries, Size, Skip = (Query.Page - 1L) * Size };
        var total = await db.ExecuteScalarAsync<int>($"SELECT COUNT(*) {Matching}", values);
        var towns = await db.QueryAsync<string>(
            $"SELECT name {Matching} ORDER BY name LIMIT @Size OFFSET @Skip", values);
        var counts = await db.QueryAsync<(string Country, int Count)>(
            "SELECT country, COUNT(*) FROM towns GROUP BY country");

        var choices = counts.Select(row => new QueryChoice(row.Country, Count: row.Count));
        Results = new QueryResults<TownQuery, string>(Query, [.. towns])
        {
            Total = total,
            PageCount = (total + Size - 1) / Size,
        }.WithChoices(query => query.Countries, choices);
    }
}
