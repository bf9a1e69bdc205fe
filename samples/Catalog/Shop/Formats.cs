using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;

namespace Catalog.Shop;

/// <summary>The shop is in English and in dollars, whatever the server's culture.</summary>
public static class Formats
{
    public static string Money(decimal price) => string.Create(CultureInfo.InvariantCulture, $"${price:N2}");

    public static string Band(int startCents, int? endCents) => (startCents / 100, endCents / 100) switch
    {
        (0, var end) => $"Under ${end}",
        (var start, null) => $"${start} and over",
        var (start, end) => $"${start} to ${end}",
    };

    public static string Day(DateOnly day) => day.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    public static string NameOf(Enum member) =>
        member.GetType().GetField($"{member}")?.GetCustomAttribute<DisplayAttribute>()?.Name ?? $"{member}";

    public static string Products(int? count) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? "product" : "products")}");
}
