using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.EntityFrameworkCore;
using NewApp.Books;

namespace NewApp.Pages;

public sealed class EditModel(BookDb db) : PageModel
{
    [BindQuery]
    public EditRoute Route { get; set; } = new(0, new());

    [BindProperty]
    public BookForm Book { get; set; } = new();

    public async Task<IActionResult> OnGetAsync()
    {
        if (await db.Books.FindAsync(Route.Id) is not { } stored)
        {
            return NotFound();
        }

        Book = new() { Title = stored.Title, Genre = stored.Genre, Year = stored.Year, Version = stored.Version };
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

        (stored.Title, stored.Genre, stored.Year) = (Book.Title!.Trim(), Book.Genre, Book.Year!.Value);
        db.Entry(stored).Property(book => book.Version).OriginalValue = Book.Version;
        stored.Version = Book.Version + 1;
        try
        {
            await db.SaveChangesAsync();
        }
        catch (DbUpdateConcurrencyException)
        {
            return await ShowConflictAsync();
        }

        TempData["Message"] = $"Saved “{stored.Title}”.";
        return this.RedirectToQuery(Route.Filters);
    }

    /// <summary>Shows the form again with what was typed, ready to be saved over the newer version.</summary>
    private async Task<IActionResult> ShowConflictAsync()
    {
        if (await db.Books.AsNoTracking().SingleOrDefaultAsync(book => book.Id == Route.Id) is not { } newer)
        {
            return NotFound();
        }

        ModelState.Remove("Book.Version");
        Book.Version = newer.Version;
        ModelState.AddModelError(
            "", $"This book has been changed meanwhile, to “{newer.Title}”, {newer.Genre}, {newer.Year}. Save again to replace that.");
        return Page();
    }
}
