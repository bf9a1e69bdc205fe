using System.ComponentModel.DataAnnotations;

namespace NewApp.Books;

/// <summary>What the pages for a book post. Its fields can be empty, so that a message can name them.</summary>
public sealed class BookForm
{
    [Required, StringLength(200)]
    public string? Title { get; set; }

    [EnumDataType(typeof(Genre))]
    public Genre Genre { get; set; }

    [Required, Range(1450, 2100)]
    public int? Year { get; set; }

    /// <summary>The book's version when the page was loaded.</summary>
    public int Version { get; set; }
}
