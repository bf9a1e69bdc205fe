using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Reflection;

namespace Catalog.Shop;

/// <summary>The shop is in English and in dollars, whatever the server's culture.</summary>
public static class Formats
{
    public static string Money(decimal price) => string.Create(CultureInfo.InvariantCulture, $"${price:N2}");

    public static string Day(DateOnly day) => day.ToString("d MMM yyyy", CultureInfo.InvariantCulture);

    public static string NameOf(Enum member) =>
        member.GetType().GetField($"{member}")?.GetCustomAttribute<DisplayAttribute>()?.Name ?? $"{member}";

    public static string Products(int? count) => string.Create(CultureInfo.InvariantCulture, $"{count:N0} {(count == 1 ? "product" : "products")}");
}
