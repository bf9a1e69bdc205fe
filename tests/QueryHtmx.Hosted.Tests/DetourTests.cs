using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Mvc.RazorPages;
using Microsoft.Extensions.DependencyInjection;

namespace QueryHtmx.Tests;

/// <summary>The state outlasts a sign-in, and a post has its page's language.</summary>
public class DetourTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("/desk", "%2Fdesk%3Fpage%3D2%26q%3Da%2Bb%26culture%3Dfr")]
    [InlineData("/base/counter", "%2Fbase%2Fcounter%3Fpage%3D2%26q%3Da%2Bb%26culture%3Dfr")]
    public async Task A_login_page_leads_back_to_the_list_that_a_post_came_from(string path, string wayBack)
    {
        using var app = site.With(Guard);
        var answer = await app.Visitor().StepAsync("post", path + "?page=2&q=a+b&culture=fr", path + "?handler=Save");
        Assert.EndsWith("/Account/Login?ReturnUrl=" + wayBack, answer.Header("HX-Redirect"));
    }

    [Fact]
    public async Task An_edit_s_resets_happen_after_the_sign_in()
    {
        using var app = site.With(Guard);
        var login = (await app.Visitor().StepAsync("edit", "/desk?page=2&q=a", "/desk?page=2&q=b", "set=q")).Header("HX-Redirect");
        Assert.Equal("/desk?q=b", (await site.GetAsync(QueryPairs.Read(login).Get("ReturnUrl")!)).Header("Location"));
    }

    [Fact]
    public async Task Where_the_way_back_is_sealed_the_page_itself_asks_for_the_sign_in()
    {
        using var app = site.With(services =>
        {
            Guard(services);
            services.Configure<AuthenticationOptions>(options => (options.DefaultScheme, options.DefaultChallengeScheme) = ("Cookies", "provider"));
            services.AddAuthentication().AddOAuth("provider", oauth =>
            {
                (oauth.ClientId, oauth.ClientSecret, oauth.CallbackPath) = ("id", "secret", "/signed-in");
                (oauth.AuthorizationEndpoint, oauth.TokenEndpoint) = ("http://localhost/authorize", "http://localhost/token");
            });
        });
        var answer = await app.Visitor().StepAsync("post", "/desk?page=2", "/desk?handler=Save");
        Assert.Equal(("true", null), (answer.Header("HX-Refresh"), answer.Header("HX-Redirect")));
    }

    [Theory]
    [InlineData("/desk?culture=fr", "/desk?handler=Show", "fr")]
    [InlineData("/desk?ui-culture=de&q=a", "/desk?handler=Show", "de")]
    [InlineData("/desk?culture=fr", "/desk?handler=Show&culture=de", "de")]
    public async Task A_post_is_answered_in_its_page_s_language(string from, string to, string language) =>
        Assert.EndsWith(language, (await site.StepAsync("post", from, to))["#state"].TextContent.Trim());

    private static void Guard(IServiceCollection services) =>
        services.Configure<RazorPagesOptions>(pages => pages.Conventions.AuthorizePage("/Neighbours/Desk"));
}
