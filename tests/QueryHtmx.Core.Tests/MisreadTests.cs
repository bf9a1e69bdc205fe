using System.ComponentModel.DataAnnotations;
using System.Text.Json.Serialization;
using CsCheck;

namespace QueryHtmx.Tests;

/// <summary>Typed, pasted and mailed input reads as what was meant, or is an issue.</summary>
public partial class MisreadTests
{
    private static readonly string[] Separators = ["&amp;", "&amp;amp;", "&amp%3B", "&AMP%253B", "&%2338;", "&+", "&%20amp;", "&%E2%80%8B", "&%0D%0A", "&%C2%A0", "&amp;%EF%BB%BF"];
    private static readonly string[] Blanks = ["+", "%20", "%0A", "%09", "%C2%A0", "%E2%80%8B", "%E2%80%8E", "%C2%AD", "%EF%BB%BF", "\u200B"];
    private static readonly string[] Punctuation = [".", ",", ")", "!", "?", ";", ":", "%22", "%3E", "...", ".)"];

    [Theory]
    [InlineData("?whole=10.000&whole=1", "", "whole")]
    [InlineData("?whole=-1.500", "", "whole")]
    [InlineData("?whole=1%0A234", "", "whole")]
    [InlineData("?whole=1.000.000", "?whole=1000000", "")]
    [InlineData("?money=1,234.", "", "money")]
    [InlineData("?money=52.52,", "", "money")]
    [InlineData("?money=52.520", "?money=52.52", "")]
    [InlineData("?clock=2024-03-04+10:00+(EST)", "", "clock")]
    [InlineData("?clock=2024-03-04+10:00+Europe/Oslo", "", "clock")]
    [InlineData("?clock=2024-03-04+10:00+(UTC%2B2)", "?clock=2024-03-04T08:00:00Z", "")]
    [InlineData("?clock=2024-03-04+10:00+(UTC+2)", "?clock=2024-03-04T08:00:00Z", "")]
    [InlineData("?clock=2024-03-04+10:00+GMT-5", "?clock=2024-03-04T15:00:00Z", "")]
    [InlineData("?clock=2024-03-04+10:00+(UTC)", "?clock=2024-03-04T10:00:00Z", "")]
    [InlineData("?day=2024-03-04+23:00+(EST)", "", "day")]
    [InlineData("?price=10-50", "?price.max=50&price.min=10", "")]
    [InlineData("?PRICE=10.5..", "?price.min=10.5", "")]
    [InlineData("?price=..50&price.max=40", "?price.max=40", "")]
    [InlineData("?price=10+to+50", "?price.max=50&price.min=10", "")]
    [InlineData("?price=10", "?price.max=10&price.min=10", "")]
    [InlineData("?price=0...5", "?price.max=5&price.min=0", "")]
    [InlineData("?price[]=10&price[]=50", "?price.max=50&price.min=10", "")]
    [InlineData("?price=", "", "")]
    [InlineData("?price=cheap", "", "price.min,price.max")]
    [InlineData("?price=10-5000", "?price.min=10", "price.max")]
    public void Single_values(string url, string tidy, string issues) => Reading.Expect<TypesQuery>(url, tidy, issues);

    [Theory]
    [InlineData("?whole=1+2%0A3", "?whole=1&whole=2&whole=3", "")]
    [InlineData("?whole=5%0A101+102", "?whole=5", "whole")]
    [InlineData("?whole=101,+102", "?whole=101&whole=102", "")]
    [InlineData("?whole=1%E2%80%AF000", "?whole=1000", "")]
    [InlineData("?whole=1,%E2%80%AF2%E2%80%AF", "?whole=1&whole=2", "")]
    [InlineData("?whole=1,00,000", "", "whole")]
    [InlineData("?whole=100%E2%80%8B,200", "", "whole")]
    [InlineData("?whole=1+million", "", "whole")]
    [InlineData("?amount=10,20", "", "amount")]
    [InlineData("?amount=1,234.50", "", "amount")]
    [InlineData("?amount=10.5,+20+1E+2", "?amount=10.5&amount=20&amount=100", "")]
    [InlineData("?comma=10,20.5", "?comma=10,20.5", "")]
    [InlineData("?comma=1,102%0A2,103", "", "comma")]
    [InlineData("?json={%22foo%22:%22a%22,%22sort%22:7}", "", "json")]
    [InlineData("?comma=10,05", "", "comma")]
    [InlineData("?piped=10,5|20", "?piped=10.5%7C20", "")]
    [InlineData("?piped=10,5", "", "piped")]
    [InlineData("?spaced=101+102%0A103", "?spaced=101+102+103", "")]
    [InlineData("?days=2024-01-01-2024-02-01", "?days.max=2024-02-01&days.min=2024-01-01", "")]
    [InlineData("?name=Cafe%CC%81", "?name=Caf%C3%A9", "")]
    [InlineData("?json={%22foo%22:%22abc%22,%22bar%22:42}", "?json=%7B%22Foo%22:%22abc%22,%22Bar%22:42,%22Inner%22:null%7D", "")]
    [InlineData("?json={%22foo%22:%22a%22,%22Foo%22:%22b%22}", "", "json")]
    public void Lists_and_the_rest(string url, string tidy, string issues) => Reading.Expect<Typed>(url, tidy, issues);

    [Theory]
    [InlineData("?order[][by]=name", "", "order")]
    [InlineData("?order.by=name&order.0.by=a", "?order.0.by=a", "order")]
    [InlineData("?facet[color][]=red&facet[color][1]=blue", "?facet.color=red&facet.color=blue", "")]
    [InlineData("?amp;attr.a+=b&attr[c]%E2%80%8B=d", "?attr.a+=b&attr.c=d", "")]
    public void Shapes(string url, string tidy, string issues) => Reading.Expect<ShapesQuery>(url, tidy, issues);

    [Theory]
    [InlineData("{}", "Foo: It is required.")]
    [InlineData("{\"foo\":null}", "Foo: It is required.")]
    [InlineData("{\"foo\":\"a\",\"bar\":101}", "Bar: It must be between 0 and 100.")]
    [InlineData("{\"foo\":\"a\",\"inner\":[{\"foo\":\"b\"},{\"foo\":\"long\"}]}", "Inner[1].Foo: It must have at most 3 characters.")]
    public void A_JSON_value_must_keep_its_own_type_s_rules(string json, string reason) =>
        Assert.Equal(reason, Assert.Single(Typed.Read("?json=" + json).Issues).Reason);

    [Fact]
    public void A_key_s_own_KeepDefault_wins_over_its_model_s() => Assert.Equal("?a=1", new Keeping().ToQueryString());

    [Fact]
    public void A_damaged_URL_reads_as_the_original_or_has_an_issue()
    {
        var random = new Random(1);
        Check(Generators.Types, key => key is "text");
        Check(Generators.Shapes, key => key is not ("list" or "numbers" or "amounts") && !key.EndsWith(".width", StringComparison.Ordinal));
        Check(
            Gen.Select(Gen.Int[0, 1200].Array[0, 3], Gen.Int[0, 99_999], (ids, mills) => new CaseQuery { Ids = ids, Min = ids.Length == 1 ? null : mills / 1000m }),
            _ => false);

        string Any(string[] texts) => texts[random.Next(texts.Length)];
        string Maybe(string[] texts) => random.Next(12) == 0 ? Any(texts) : "";

        void Check<T>(Gen<T> states, Func<string, bool> holdsText)
            where T : class, IQueryModel<T>
        {
            var intact = 0;
            foreach (var url in states.Take(1_500).Select(state => state.ToQueryString()).Where(url => url != ""))
            {
                var pairs = url[1..].Split('&').Select(pair => pair.Split('=')).ToList();
                var damaged = string.Concat(pairs.Select((pair, index) =>
                {
                    // Text stays as typed, and so does a dictionary's entry at the end of a key.
                    var endsInText = pair[0].Split('.')[0] is "attr" or "counts" or "facet";
                    var value = holdsText(pair[0]) ? pair[1] : Maybe(Blanks) + pair[1] + Maybe(Blanks) + (index == pairs.Count - 1 && random.Next(2) == 0 ? Any(Punctuation) : "");
                    return $"{(index == 0 ? "?" : random.Next(2) == 0 ? "&" : Any(Separators))}{Maybe(Blanks)}{pair[0]}{(endsInText ? "" : Maybe(Blanks))}={value}";
                }));

                var read = T.Read(damaged, null);
                intact += read.IsValid ? 1 : 0;
                Assert.True(!read.IsValid || read.Value.ToQueryString() == url, $"{damaged}\nreads as {read.Value.ToQueryString()}\nand not  {url}");
            }

            Assert.True(intact > 500, $"Only {intact} damaged URLs of {typeof(T).Name} were read.");
        }
    }

    [QueryModel]
    public sealed partial record Typed
    {
        public IReadOnlyList<int> Whole { get; init; } = [];
        public IReadOnlyList<decimal> Amount { get; init; } = [];
        [Query(List = QueryListStyle.Comma)] public IReadOnlyList<decimal> Comma { get; init; } = [];
        [Query(Separator = '|')] public IReadOnlyList<decimal> Piped { get; init; } = [];
        [Query(Separator = ' ')] public IReadOnlyList<int> Spaced { get; init; } = [];
        public QueryRange<DateOnly> Days { get; init; }
        [AllowedValues("Café")] public string Name { get; init; } = "";
        [Query(Json = typeof(PlainJson))] public Payload? Json { get; init; }
    }

    public sealed record Payload([StringLength(3)] string Foo, [property: Range(0, 100)] int Bar, List<Payload>? Inner, [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] CaseSort? Sort);

    [JsonSerializable(typeof(Payload))]
    public sealed partial class PlainJson : JsonSerializerContext;

    [QueryModel(KeepDefaults = true)]
    public sealed partial record Keeping(int A = 1, [Query(KeepDefault = false)] int B = 2);
}
