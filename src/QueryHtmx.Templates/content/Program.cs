using Microsoft.EntityFrameworkCore;
using NewApp.Books;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();
builder.Services.AddQueryHtmx(options => options.Classes = QueryClasses.Bootstrap);
builder.Services.AddSingleton<IQueryValidator<BookQuery>>(BookQuery.List);
builder.Services.AddDbContext<BookDb>(options => options.UseSqlite(builder.Configuration.GetConnectionString("Books")));

var app = builder.Build();
await using (var scope = app.Services.CreateAsyncScope())
{
    await SampleBooks.EnsureCreatedAsync(scope.ServiceProvider.GetRequiredService<BookDb>());
}

// A failed htmx request gets the script's alert in place of these pages.
app.UseWhen(context => !context.Request.Headers.ContainsKey("HX-Request"), pages =>
{
    pages.UseStatusCodePagesWithReExecute("/error");
    if (!app.Environment.IsDevelopment())
    {
        pages.UseExceptionHandler("/error");
    }
});
app.UseRouting();

app.MapStaticAssets();
app.MapRazorPages().WithStaticAssets();
await app.RunAsync();
