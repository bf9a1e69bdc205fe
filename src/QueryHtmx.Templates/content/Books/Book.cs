using System.ComponentModel.DataAnnotations;
using System.ComponentModel.DataAnnotations.Schema;

namespace NewApp.Books;

public enum Genre
{
    Cookery,
    History,
    Nature,
    Travel,
}

public sealed class Book
{
    public int Id { get; set; }

    /// <summary>SQLite would otherwise sort small letters after all capitals.</summary>
    [Column(TypeName = "TEXT COLLATE NOCASE")]
    public string Title { get; set; } = "";

    public Genre Genre { get; set; }

    public int Year { get; set; }

    /// <summary>Counts its saves, so that one from an outdated page is noticed.</summary>
    [ConcurrencyCheck]
    public int Version { get; set; }
}
