using BenchmarkDotNet.Attributes;

namespace Benchmarks;

/// <summary>Cost against size. Each step is ten times the one before.</summary>
public class ScaleBenchmarks
{
    private string _pairs = "";
    private string _items = "";
    private ShopQuery _query = null!;

    [Params(10, 100, 1000)]
    public int Size { get; set; }

    [GlobalSetup]
    public void SetUp()
    {
        _pairs = "?" + string.Join('&', Enumerable.Repeat(ShopQuery.TenPairs[1..], Size / 10));
        _query = new() { Brands = [.. Enumerable.Range(1000, Size).Select(number => $"brand{number}")] };
        _items = _query.ToQueryString();
    }

    [Benchmark]
    public ShopQuery ReadPairs() => ShopQuery.Read(_pairs).Value;

    [Benchmark]
    public ShopQuery ReadItems() => ShopQuery.Read(_items).Value;

    [Benchmark]
    public string WriteItems() => _query.ToQueryString();
}
