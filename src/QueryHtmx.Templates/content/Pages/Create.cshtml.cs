using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using NewApp.Books;

namespace NewApp.Pages;

public sealed class CreateModel(BookDb db) : PageModel
{
    [BindQuery]
    public CreateRoute Route { get; set; } = new(new BookQuery());

    [BindProperty]
    public BookForm Book { get; set; } = new();

    public async Task<IActionResult> OnPostAsync()
    {
        if (!ModelState.IsValid)
        {
            return Page();
        }

        var book = new Book { Title = Book.Title!.Trim(), Genre = Book.Genre, Year = Book.Year!.Value };
        db.Books.Add(book);
        await db.SaveChangesAsync();

        TempData["Message"] = $"Added “{book.Title}”.";
        return this.RedirectToQuery(Route.Filters);
    }
}
