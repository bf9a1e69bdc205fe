using System.ComponentModel.DataAnnotations;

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

    [Required, StringLength(200)]
    public string Title { get; set; } = "";

    [EnumDataType(typeof(Genre))]
    public Genre Genre { get; set; }

    [Range(1450, 2100)]
    public int Year { get; set; }
}
