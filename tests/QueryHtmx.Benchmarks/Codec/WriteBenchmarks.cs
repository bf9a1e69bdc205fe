using BenchmarkDotNet.Attributes;

namespace Benchmarks;

public class WriteBenchmarks
{
    private readonly ShopQuery _query = ShopQuery.Read(ShopQuery.TenPairs).Value;

    [Benchmark(Baseline = true)]
    public string QueryHtmx() => _query.ToQueryString();

    [Benchmark]
    public string QueryBuilder() => HandWritten.Write(_query);
}
