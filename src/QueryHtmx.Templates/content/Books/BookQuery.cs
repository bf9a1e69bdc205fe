using System.ComponentModel.DataAnnotations;

namespace NewApp.Books;

/// <summary>All that the list's address says.</summary>
[QueryModel(Page = "/Index")]
public sealed partial record BookQuery
{
    [Query("q", Trim = true)]
    public string Search { get; init; } = "";

    [Query("genre"), Display(Name = "Genre")]
    public IReadOnlyList<Genre> Genres { get; init; } = [];

    [Query("")]
    public QueryTable Table { get; init; } = new() { Sort = ["title"] };

    [Query(ResetOnChange = true), Range(1, 100_000)]
    public int Page { get; init; } = 1;

    /// <summary>How those keys become SQL.</summary>
    public static readonly QueryList<BookQuery, Book> List = QueryList.For<BookQuery, Book>(key: book => book.Id)
        .Search(query => query.Search, book => book.Title)
        .Facet(query => query.Genres, book => book.Genre)
        .Table(query => query.Table, columns => columns
            .Add(book => book.Title)
            .Add(book => book.Genre)
            .Add(book => book.Year))
        .Page(query => query.Page, _ => 10);
}

/// <summary>The edit page's address. It holds the list's keys too, so that the way back keeps them.</summary>
[QueryModel(Page = "/Edit")]
public sealed partial record EditRoute([Query(InPath = true)] int Id, [Query("")] BookQuery Filters);

/// <summary>The same for a new book.</summary>
[QueryModel(Page = "/Create")]
public sealed partial record CreateRoute([Query("")] BookQuery Filters);
