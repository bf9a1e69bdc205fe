using System.Globalization;

namespace Catalog.Shop;

/// <summary>The visitor's favourite products, kept in a cookie.</summary>
public sealed class Favourites(IHttpContextAccessor requests)
{
    private const string Cookie = "favourites";
    private const int MostThatFitACookie = 400;
    private const string Full = "You can have 400 favourites at most.";

    private HttpContext Context => requests.HttpContext!;

    private List<string> Ids => field ??= [.. Context.Request.Cookies[Cookie]?.Split('.', StringSplitOptions.RemoveEmptyEntries) ?? []];

    public bool Contains(int id) => Ids.Contains(TextOf(id));

    /// <summary>Returns what to tell the visitor, if there is no room.</summary>
    public string? Toggle(int id)
    {
        if (!Contains(id) && Ids.Count >= MostThatFitACookie)
        {
            return Full;
        }

        Save(Ids.Toggle(TextOf(id)));
        return null;
    }

    /// <summary>Adds as many as there is room for, and returns what to tell the visitor.</summary>
    public string Add(IReadOnlyList<int> ids)
    {
        var fresh = ids.Select(TextOf).Except(Ids).ToList();
        var added = fresh.Take(MostThatFitACookie - Ids.Count).ToList();
        var (known, left) = (ids.Distinct().Count() - fresh.Count, fresh.Count - added.Count);
        Save(Ids.Concat(added));

        string?[] sentences =
        [
            added.Count > 0 ? $"Added {Formats.Products(added.Count)} to your favourites." : null,
            known > 0 ? $"{Formats.Products(known)} {(known == 1 ? "was a favourite" : "were favourites")} already." : null,
            left > 0 ? $"{Formats.Products(left)} did not fit. {Full}" : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string TextOf(int id) => id.ToString(CultureInfo.InvariantCulture);

    private void Save(IEnumerable<string> ids) => Context.Response.Cookies.Append(
        Cookie,
        string.Join('.', ids),
        new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = Context.Request.IsHttps, MaxAge = TimeSpan.FromDays(365) });
}
