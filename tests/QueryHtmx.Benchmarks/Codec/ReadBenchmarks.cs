using System.Globalization;
using BenchmarkDotNet.Attributes;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;
using Microsoft.AspNetCore.WebUtilities;

namespace Benchmarks;

public class ReadBenchmarks
{
    private readonly DefaultHttpContext _http = new();
    private ActionContext _action = null!;
    private ModelMetadata _metadata = null!;
    private IModelBinder _binder = null!;
    private RequestDelegate _endpoint = null!;
    private Parameters _bound;

    /// <summary>A rival that read less would be no rival.</summary>
    [GlobalSetup]
    public void SetUp()
    {
        var services = _http.RequestServices = Site.Build().Services;
        _action = new(_http, new(), new());
        _metadata = services.GetRequiredService<IModelMetadataProvider>().GetMetadataForType(typeof(MvcModel));
        _binder = services.GetRequiredService<IModelBinderFactory>().CreateBinder(new() { Metadata = _metadata });
        _endpoint = RequestDelegateFactory.Create(([AsParameters] Parameters parameters) => { _bound = parameters; }, new() { ServiceProvider = services }).RequestDelegate;
        if (new[] { QueryHtmx(), HandWrittenSwitch() }.Any(read => read.ToQueryString() != ShopQuery.TenPairs)
            || MvcModelBinder() is not { Q: "red lamp", Brand.Length: 2, Max: 250.5m, Since.Day: 4, Sort: Sort.Price, Page: 3 }
            || AsParameters() is not { Q: "red lamp", Brand.Length: 2, Max: 250.5m, Since.Day: 4, Sort: "price", Page: 3 })
        {
            throw new InvalidOperationException("The readers disagree.");
        }
    }

    [Benchmark(Baseline = true)]
    public ShopQuery QueryHtmx() => ShopQuery.Read(ShopQuery.TenPairs).Value;

    [Benchmark]
    public ShopQuery HandWrittenSwitch() => HandWritten.Read(ShopQuery.TenPairs);

    /// <summary>Parsing and binding only, without the validation that MVC would run next.</summary>
    [Benchmark]
    public MvcModel MvcModelBinder()
    {
        _action.ModelState.Clear();
        var values = new QueryStringValueProvider(BindingSource.Query, new QueryCollection(QueryHelpers.ParseQuery(ShopQuery.TenPairs)), CultureInfo.InvariantCulture);
        var context = DefaultModelBindingContext.CreateBindingContext(_action, values, _metadata, bindingInfo: null, modelName: "");
        _binder.BindModelAsync(context).GetAwaiter().GetResult();
        return (MvcModel)context.Result.Model!;
    }

    [Benchmark]
    public Parameters AsParameters()
    {
        // The request keeps its parsed query until it sees another.
        _http.Request.QueryString = QueryString.Empty;
        _ = _http.Request.Query;
        _http.Request.QueryString = new(ShopQuery.TenPairs);
        _endpoint(_http).GetAwaiter().GetResult();
        return _bound;
    }

    /// <summary>With settable properties, which MVC binds fastest.</summary>
    public sealed class MvcModel
    {
        public string? Q { get; set; }
        public string[] Brand { get; set; } = [];
        public decimal? Min { get; set; }
        public decimal? Max { get; set; }
        public bool InStock { get; set; }
        public DateOnly? Since { get; set; }
        public Sort Sort { get; set; }
        public int Size { get; set; }
        public int Page { get; set; }
    }

    /// <summary>The sort is text, since minimal APIs match an enum's name only in its own case.</summary>
    public record struct Parameters(string? Q, [FromQuery] string[] Brand, decimal? Min, decimal? Max, bool? InStock, DateOnly? Since, string? Sort, int? Size, int? Page);
}
