using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;
using NewApp.Books;

namespace NewApp.Pages;

public sealed class IndexModel(BookDb db) : PageModel
{
    [BindQuery]
    public BookQuery Query { get; set; } = new();

    public QueryResults<BookQuery, Book> Results { get; private set; } = null!;

    public async Task OnGetAsync(CancellationToken aborted)
    {
        Results = await BookQuery.List.LoadAsync(db.Books.AsNoTracking(), Query, book => book, aborted);

        // A page past the end has become the last, and the address follows.
        Query = Results.Query;
    }
}
