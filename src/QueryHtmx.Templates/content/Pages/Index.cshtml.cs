using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;
using NewApp.Books;

namespace NewApp.Pages;

public sealed class IndexModel(BookDb db) : PageModel
{
    [BindQuery]
    public BookQuery Query { get; set; } = new();

    public QueryResults<BookQuery, QueryRow> Results { get; private set; } = null!;

    [BindProperty]
    public QuerySelection Selection { get; set; } = new();

    public async Task OnGetAsync(CancellationToken aborted)
    {
        Results = await BookQuery.List.LoadTableAsync(db.Books, Query, cancellationToken: aborted);

        // A page past the end has become the last, and the address follows.
        Query = Results.Query;
    }

    public async Task<IActionResult> OnPostDeleteAsync()
    {
        var selected = await BookQuery.List.SelectAsync(db.Books, Query, Selection);
        TempData["Message"] = Selection.IsEmpty ? "Tick some books first."
            : selected.IsAsSeen ? $"Deleted {await selected.Rows.ExecuteDeleteAsync()}."
            : "The list has changed, so nothing was deleted. Select the books again.";
        return this.RedirectToQuery(Query);
    }
}
