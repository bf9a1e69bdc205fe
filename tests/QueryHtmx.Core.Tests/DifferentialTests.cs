using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using CsCheck;

namespace QueryHtmx.Tests;

/// <summary>Compares us with Node's URL parser, nuqs and lz-string themselves.</summary>
public partial class DifferentialTests
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) } };

    // nuqs cannot tell an item that holds its own escape from a comma, so those are left to the test that says so.
    private static readonly Gen<NuqsQuery> NuqsStates = Gen.Select(
        Generators.Item, Gen.Int[0, int.MaxValue - 1], Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(real => double.IsFinite(real) && real != 0), Gen.Long[0, 4_000_000_000_000],
        Generators.Item.Where(item => !item.Contains("2C", StringComparison.Ordinal)).Array[0, 4], Gen.Int.Array[0, 3],
        (text, number, real, time, items, numbers) => new NuqsQuery(
            text, -number, real, number % 2 == 0, number, number, DateTime.UnixEpoch.AddTicks(time * 10_000), DateTime.UnixEpoch.AddTicks(time * 10_000),
            DateOnly.FromDayNumber(700_000 + (number % 50_000)), (CaseSort)(number % 3), items, numbers, items, new(text, numbers)));

    [Fact]
    public async Task We_decode_as_URLSearchParams_does()
    {
        var bytes = Gen.OneOf(Gen.Byte.Select(value => $"%{value:X2}"), Gen.OneOf<string>("%E2", "%82", "%ac", "%F0%9F", "%ED%A0%80", "%C0%AF", "%", "%2", "&", "=", "+", "a", "é", "?"));
        var queries = bytes.Array[0, 12].Select(parts => "?" + string.Concat(parts)).Take(3_000);
        var expected = await AskAsync<string, string[][]>("pairs", queries);
        Assert.All(queries.Zip(expected), test => Assert.Equal(test.Second, QueryPairs.Read(test.First).Select(pair => new[] { pair.Key, pair.Value })));
    }

    [Fact]
    public async Task A_browser_s_URL_parser_leaves_our_output_unchanged()
    {
        List<string> queries = [.. Generators.Shapes.Take(500).Select(state => state.ToQueryString()), .. Generators.Types.Take(500).Select(state => state.ToQueryString())];
        Assert.Equal(queries, await AskAsync<string, string>("search", queries));
    }

    [Fact]
    public async Task Links_that_nuqs_writes_read_back_to_the_same_values()
    {
        var states = NuqsStates.Take(1_000);
        var links = await AskAsync<NuqsQuery, string>("nuqsWrites", states);
        Assert.Equal(states.Select(Content), links.Select(link => Content(NuqsQuery.Read(link).GetValueOrThrow())));
    }

    [Fact]
    public async Task Links_that_we_write_read_back_in_nuqs_to_the_same_values()
    {
        var states = NuqsStates.Take(1_000);
        Assert.Equal(states.Select(Content), (await AskAsync<string, NuqsQuery>("nuqsReads", [.. states.Select(state => state.ToQueryString())])).Select(Content));
    }

    [Fact]
    public async Task We_keep_the_item_that_nuqs_loses()
    {
        var state = NuqsStates.Take(1)[0] with { Comma = ["a%2Cb"] };
        Assert.Equal(["a,b"], (await AskAsync<string, NuqsQuery>("nuqsReads", await AskAsync<NuqsQuery, string>("nuqsWrites", [state])))[0].Comma);
        Assert.Equal(["a%2Cb"], NuqsQuery.Read(state.ToQueryString()).Value.Comma);
    }

    [Fact]
    public async Task Compression_is_lz_string_s_both_ways()
    {
        var texts = Gen.Select(Generators.Item.Array[1, 40], Gen.Int[1, 30], (parts, times) => string.Concat(Enumerable.Repeat(string.Concat(parts), times))).Take(400);
        var ours = texts.ConvertAll(QueryCodecs.Compressed(QueryCodecs.For<string>()).Write);
        var theirs = await AskAsync<string, string>("compress", texts);
        Assert.Equal(theirs, ours);
        Assert.Equal(texts, await AskAsync<string, string>("decompress", ours));
        Assert.Equal(texts, theirs.Select(text => CodecsQuery.Read("?lz=" + text).GetValueOrThrow().Lz));
    }

    private static string Content(NuqsQuery state) => JsonSerializer.Serialize(state, Json);

    private static async Task<List<TAnswer>> AskAsync<TInput, TAnswer>(string ask, List<TInput> inputs)
    {
        var node = Repository.Command(Repository.Root, "node", "tests/QueryHtmx.Core.Tests/Support/oracle.mjs");
        node.StandardOutputEncoding = Encoding.UTF8;
        return JsonSerializer.Deserialize<List<TAnswer>>(await Repository.RunAsync(node, JsonSerializer.Serialize(new { ask, inputs }, Json)), Json)!;
    }

    [QueryModel]
    public sealed partial record NuqsQuery(
        string Text,
        int? Whole,
        double? Real,
        bool? Flag,
        [Query(Format = QueryFormat.Hex)] int? Hex,
        [Query(Format = QueryFormat.OneBased)] int? Index,
        [Query(Format = QueryFormat.UnixMilliseconds)] DateTime? Stamp,
        DateTime? Moment,
        DateOnly? Day,
        CaseSort? Choice,
        [Query(List = QueryListStyle.Comma)] string[] Comma,
        [Query(Separator = '|')] int[] Piped,
        string[] Repeated,
        [Query(Json = typeof(TestJson))] Filter? Json);
}
