namespace NewApp.Books;

/// <summary>Made-up rows for a new database.</summary>
public static class SampleBooks
{
    private static readonly string[] Places = ["Coast", "Desert", "Forest", "Harbour", "Highlands", "Islands", "Marsh", "Plains", "River", "Valley", "Far North", "Old Town"];

    private static readonly (Genre Genre, string Start)[] Series =
        [(Genre.Cookery, "Recipes from"), (Genre.History, "A History of"), (Genre.Nature, "Birds of"), (Genre.Travel, "Walks in")];

    public static async Task EnsureCreatedAsync(BookDb db)
    {
        if (await db.Database.EnsureCreatedAsync())
        {
            var books = Places.SelectMany(place => Series, (place, series) => (series.Genre, Title: $"{series.Start} the {place}"));
            db.AddRange(books.Select((book, index) => new Book { Title = book.Title, Genre = book.Genre, Year = 1975 + (index * 7 % 50) }));
            await db.SaveChangesAsync();
        }
    }
}
