using Microsoft.EntityFrameworkCore;

namespace NewApp.Books;

public sealed class BookDb(DbContextOptions<BookDb> options) : DbContext(options)
{
    public DbSet<Book> Books => Set<Book>();
}
