using System.Globalization;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.WebUtilities;

namespace Benchmarks;

/// <summary>The rivals. The reader knows one spelling of each key, and reports no issue.</summary>
public static class HandWritten
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static ShopQuery Read(string query)
    {
        var (search, inStock, sort, size, page) = ("", false, Sort.Name, 24, 1);
        (decimal? Min, decimal? Max, DateOnly? Since, List<string>? Brands) optional = default;
        foreach (var pair in new QueryStringEnumerable(query))
        {
            var value = pair.DecodeValue();
            switch (pair.EncodedName.Span)
            {
                case "q":
                    search = value.ToString();
                    break;
                case "brand":
                    (optional.Brands ??= []).Add(value.ToString());
                    break;
                case "min" when decimal.TryParse(value.Span, NumberStyles.Float, Invariant, out var min):
                    optional.Min = min;
                    break;
                case "max" when decimal.TryParse(value.Span, NumberStyles.Float, Invariant, out var max):
                    optional.Max = max;
                    break;
                case "inStock":
                    inStock = value.Span is "true";
                    break;
                case "since" when DateOnly.TryParseExact(value.Span, "O", Invariant, DateTimeStyles.None, out var since):
                    optional.Since = since;
                    break;
                case "sort":
                    sort = value.Span switch { "price" => Sort.Price, "newest" => Sort.Newest, _ => Sort.Name };
                    break;
                case "size" when int.TryParse(value.Span, Invariant, out var number) && number is >= 1 and <= 100:
                    size = number;
                    break;
                case "page" when int.TryParse(value.Span, Invariant, out var number) && number is >= 1 and <= 10_000:
                    page = number;
                    break;
            }
        }

        return new() { Search = search, Brands = (IReadOnlyList<string>?)optional.Brands ?? [], Min = optional.Min, Max = optional.Max, InStock = inStock, Since = optional.Since, Sort = sort, Size = size, Page = page };
    }

    public static string Write(ShopQuery query)
    {
        var builder = new QueryBuilder();
        void Add(string key, string? value)
        {
            if (!string.IsNullOrEmpty(value))
            {
                builder.Add(key, value);
            }
        }

        for (var index = 0; index < query.Brands.Count; index++)
        {
            Add("brand", query.Brands[index]);
        }

        Add("inStock", query.InStock ? "true" : null);
        Add("max", query.Max?.ToString(Invariant));
        Add("min", query.Min?.ToString(Invariant));
        Add("page", query.Page == 1 ? null : query.Page.ToString(Invariant));
        Add("q", query.Search);
        Add("since", query.Since?.ToString("O", Invariant));
        Add("size", query.Size == 24 ? null : query.Size.ToString(Invariant));
        Add("sort", query.Sort switch { Sort.Price => "price", Sort.Newest => "newest", _ => null });
        return builder.ToString();
    }
}
