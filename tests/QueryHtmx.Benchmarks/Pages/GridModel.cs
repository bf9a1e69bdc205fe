using Microsoft.AspNetCore.Mvc.RazorPages;

namespace Benchmarks;

public sealed record Sale(
    int Id, string Number, string Customer, string Store, DayOfWeek Day, DateTime Placed, DateOnly Due, bool IsPaid,
    int Lines, decimal Total, decimal Margin);

[QueryModel]
public sealed partial record GridQuery([Query("")] QueryTable Table, [Query(ResetOnChange = true)] int Page = 1);

/// <summary>100 rows of ten columns, loaded once, so that only their rendering is timed.</summary>
public sealed class GridModel : PageModel
{
    [BindQuery]
    public GridQuery Query { get; set; } = new(new());

    public static List<Sale> Sales { get; } =
    [
        .. Enumerable.Range(1, 100).Select(id => new Sale(
            id,
            $"S-{id:D5}",
            $"Customer {id % 17}",
            "North",
            (DayOfWeek)(id % 7),
            DateTime.UnixEpoch.AddHours(id * 5000),
            DateOnly.FromDayNumber(739_000 + id), id % 3 == 0, id % 9, id * 37.25m, id * 3.1m)),
    ];

    public static QueryResults<GridQuery, QueryRow> Results { get; } = QueryList.For<GridQuery, Sale>(sale => sale.Id)
        .Table(query => query.Table, columns => columns
            .Add(sale => sale.Number).Add(sale => sale.Customer).Add(sale => sale.Store).Add(sale => sale.Day)
            .Add(sale => sale.Placed).Add(sale => sale.Due).Add(sale => sale.IsPaid).Add(sale => sale.Lines)
            .Add(sale => sale.Total, format: "N2").Add(sale => sale.Margin, format: "N2"))
        .Page(query => query.Page, _ => 100)
        .LoadTableAsync(Sales.AsQueryable(), new(new())).GetAwaiter().GetResult();
}
