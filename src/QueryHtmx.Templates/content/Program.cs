using Microsoft.EntityFrameworkCore;
using NewApp.Books;

var builder = WebApplication.CreateBuilder(args);
builder.Services.AddRazorPages();
builder.Services.AddQueryHtmx();
builder.Services.AddSingleton<IQueryValidator<BookQuery>>(BookQuery.List);
builder.Services.AddDbContext<BookDb>(options => options.UseSqlite(builder.Configuration.GetConnectionString("Books")));

var app = builder.Build();
await using (var scope = app.Services.CreateAsyncScope())
{
    await SampleBooks.EnsureCreatedAsync(scope.ServiceProvider.GetRequiredService<BookDb>());
}

app.MapStaticAssets();
app.MapRazorPages().WithStaticAssets();
await app.RunAsync();
