using System.ComponentModel.DataAnnotations;
using Catalog.Data;

namespace Catalog.Shop;

/// <summary>All products as a table, whose filters the visitor builds.</summary>
[QueryModel]
public sealed partial record InventoryQuery
{
    [Query("q", Trim = true), StringLength(200), StorableText]
    public string Search { get; init; } = "";

    [Query("")]
    public QueryTable Table { get; init; } = new();

    [Query(ResetOnChange = true), Range(1, 1_000_000)]
    public int Page { get; init; } = 1;

    public static readonly QueryList<InventoryQuery, Product> List = QueryList
        .For<InventoryQuery, Product>(product => product.Id)
        .SearchFolded(query => query.Search, product => product.SearchText)
        .Table(query => query.Table, columns => columns
            .Add(product => product.Name)
            .Add(product => product.Id, label: "Number", hidden: true)
            .Add(product => product.Brand)
            .Add(product => product.Category)
            .Add(product => product.InStock)
            .Add(product => product.Added, format: "d MMM yyyy")
            .Add(product => product.Tags.Count, hidden: true)
            .Add("price", product => product.Cents * 0.01m, format: "${0:N2}", total: QueryTotal.Average))
        .Page(query => query.Page, _ => 20);
}
