using Aot;

var app = WebApplication.CreateSlimBuilder(args).Build();

app.MapGet("/products", (HttpRequest request) =>
{
    var read = ProductQuery.Read(request.QueryString.Value);
    return read.IsValid
        ? Results.Text(read.Value.ToQueryString())
        : Results.Text(read.Issues[0].Message, statusCode: 400);
});

app.Run();
