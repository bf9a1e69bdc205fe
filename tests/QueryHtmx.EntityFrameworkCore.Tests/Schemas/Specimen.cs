using System.Diagnostics.CodeAnalysis;
using System.Globalization;

namespace QueryHtmx.Tests;

/// <summary>A row with every kind of column that apps commonly have.</summary>
public class Specimen
{
    public int Id { get; set; }
    public string Name { get; set; } = "";
    public string Folded { get; set; } = "";
    public string FoldedV1 { get; set; } = "";
    public string? Note { get; set; }

    /// <summary>Its collation ignores case.</summary>
    public string Brand { get; set; } = "";

    public bool Active { get; set; }
    public bool? Checked { get; set; }
    public byte Level { get; set; }
    public int? Stock { get; set; }
    public long Views { get; set; }
    public decimal Price { get; set; }
    public decimal? Discount { get; set; }
    public decimal InCents { get; set; }
    public double Rating { get; set; }
    public float? Weight { get; set; }
    public Guid Token { get; set; }
    public Kind Kind { get; set; }
    public Kind? NamedKind { get; set; }
    public Marks Marks { get; set; }
    public Marks NamedMarks { get; set; }
    public Sku Sku { get; set; }
    public Code? Code { get; set; }

    public DateTime Made { get; set; }
    public DateTime? Unzoned { get; set; }
    public DateTimeOffset Seen { get; set; }
    public DateTimeOffset? SeenInBinary { get; set; }
    public DateTimeOffset SeenInTicks { get; set; }
    public DateOnly Day { get; set; }
    public TimeOnly? Opens { get; set; }
    public TimeSpan Lasts { get; set; }

    /// <summary>The database computes it.</summary>
    public int Doubled { get; set; }

    public Shelf? Shelf { get; set; }
    public Address? Address { get; set; }
    public Extent Extent { get; set; } = new();
    public Details Details { get; set; } = new();
    public List<string> Colours { get; set; } = [];
    public List<int> Years { get; set; } = [];
    public List<Variant> Variants { get; } = [];
    public List<Topic> Topics { get; } = [];

    /// <summary>No database knows of it.</summary>
    public int Initial => Name[0];
}

public sealed class RareSpecimen : Specimen
{
    public int Rarity { get; set; }
}

public sealed class Shelf
{
    public int Id { get; set; }
    public int Rank { get; set; }
    public string Room { get; set; } = "";
    public bool IsLit { get; set; }
    public DateTime Built { get; set; }
}

/// <summary>Owned, and optional.</summary>
public sealed class Address
{
    public int Zip { get; set; }
}

/// <summary>A complex type.</summary>
public sealed class Extent
{
    public int Width { get; set; }
}

/// <summary>A JSON document.</summary>
public sealed class Details
{
    public int Pages { get; set; }
    public string? Cover { get; set; }
    public List<Chapter> Chapters { get; set; } = [];
}

public sealed class Chapter
{
    public int Length { get; set; }
}

public sealed class Variant
{
    public int Id { get; set; }
    public int Stock { get; set; }

    /// <summary>Its collation ignores case.</summary>
    public string? Size { get; set; }

    public List<Offer> Offers { get; } = [];
}

public sealed class Offer
{
    public int Id { get; set; }
    public int Seller { get; set; }
}

/// <summary>Many to many.</summary>
public sealed class Topic
{
    public int Id { get; set; }
}

/// <summary>A converted id, which has equality but no order.</summary>
public readonly record struct Sku(int Value) : IParsable<Sku>
{
    public static Sku Parse(string s, IFormatProvider? provider) => new(int.Parse(s, CultureInfo.InvariantCulture));

    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Sku result)
    {
        var isNumber = int.TryParse(s, CultureInfo.InvariantCulture, out var number);
        result = new(number);
        return isNumber;
    }

    public override string ToString() => Value.ToString(CultureInfo.InvariantCulture);
}

/// <summary>A converted value that has no operators, and that a serializer cannot fill.</summary>
public readonly struct Code(string text) : IParsable<Code>
{
    public string Text { get; } = text;

    public static Code Parse(string s, IFormatProvider? provider) => new(s);

    public static bool TryParse([NotNullWhen(true)] string? s, IFormatProvider? provider, out Code result)
    {
        result = new(s ?? "");
        return s is not null;
    }

    public override string ToString() => Text;
}
