using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NewApp.Books;

namespace NewApp.Pages;

public sealed class EditModel(BookDb db) : PageModel
{
    [BindQuery]
    public EditRoute Route { get; set; } = new(0, new());

    [BindProperty]
    public Book Book { get; set; } = new();

    public async Task<IActionResult> OnGetAsync()
    {
        if (await db.Books.FindAsync(Route.Id) is not { } stored)
        {
            return NotFound();
        }

        Book = stored;
        return Page();
    }

    public async Task<IActionResult> OnPostAsync()
    {
        if (await db.Books.FindAsync(Route.Id) is not { } stored)
        {
            return NotFound();
        }

        if (!ModelState.IsValid)
        {
            return Page();
        }

        (stored.Title, stored.Genre, stored.Year) = (Book.Title, Book.Genre, Book.Year);
        await db.SaveChangesAsync();
        return this.RedirectToQuery(Route.Filters);
    }
}
