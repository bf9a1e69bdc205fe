using System.Globalization;

namespace Catalog.Shop;

/// <summary>The visitor's favourite products, kept in a cookie.</summary>
public sealed class Favourites(IHttpContextAccessor requests)
{
    private const string Cookie = "favourites";
    private const int MostThatFitACookie = 400;

    private HttpContext Context => requests.HttpContext!;

    private List<string> Ids => field ??= [.. Context.Request.Cookies[Cookie]?.Split('.', StringSplitOptions.RemoveEmptyEntries) ?? []];

    public bool Contains(int id) => Ids.Contains(id.ToString(CultureInfo.InvariantCulture));

    public void Toggle(int id) => Save(Ids.Toggle(id.ToString(CultureInfo.InvariantCulture)));

    public void Add(IEnumerable<int> ids) => Save(Ids.Union(ids.Select(id => id.ToString(CultureInfo.InvariantCulture))));

    private void Save(IEnumerable<string> ids) => Context.Response.Cookies.Append(
        Cookie,
        string.Join('.', ids.TakeLast(MostThatFitACookie)),
        new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = Context.Request.IsHttps, MaxAge = TimeSpan.FromDays(365) });
}
