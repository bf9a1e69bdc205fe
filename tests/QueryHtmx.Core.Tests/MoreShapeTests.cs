using System.ComponentModel.DataAnnotations;
using System.Globalization;
using CsCheck;

namespace QueryHtmx.Tests;

public sealed record Place(double Latitude, double Longitude);

public sealed class PlaceCodec : RepeatedQueryCodec<Place>
{
    public override QueryValue<Place> ReadAll(IReadOnlyList<string> texts) =>
        texts is [var first, var second]
        && double.TryParse(first, CultureInfo.InvariantCulture, out var latitude)
        && double.TryParse(second, CultureInfo.InvariantCulture, out var longitude)
            ? new Place(latitude, longitude)
            : Reject("It is not a latitude and a longitude.");

    public override IEnumerable<string> WriteAll(Place value) =>
        [value.Latitude.ToString(CultureInfo.InvariantCulture), value.Longitude.ToString(CultureInfo.InvariantCulture)];
}

/// <summary>Months, weeks, repeated keys as one value, dictionaries of models, and prefixes without a dot.</summary>
public partial class MoreShapeTests
{
    [Theory]
    [InlineData("?month=2024-3", "?month=2024-03", "")]
    [InlineData("?month=03/2024", "?month=2024-03", "")]
    [InlineData("?month=March+2024", "?month=2024-03", "")]
    [InlineData("?month=2024-03-31", "?month=2024-03", "")]
    [InlineData("?month=2024-13", "", "month")]
    [InlineData("?month=2019-12", "", "month")]
    [InlineData("?month=Mai+2024", "", "month")]
    [InlineData("?week=2020w53", "?week=2020-W53", "")]
    [InlineData("?week=2024-12-31", "?week=2025-W01", "")]
    [InlineData("?week=week+7,+2024", "?week=2024-W07", "")]
    [InlineData("?week=2021-W53", "", "week")]
    [InlineData("?week=2024-10", "", "week")]
    [InlineData("?at=52.50&at=13.4", "?at=52.5&at=13.4", "")]
    [InlineData("?at[1]=2&at[0]=1", "?at=1&at=2", "")]
    [InlineData("?at=1", "", "at")]
    [InlineData("?at=&at=", "", "")]
    [InlineData("?boxes.b.width=2&boxes[a][label]=x", "?boxes.a.label=x&boxes.b.width=2", "")]
    [InlineData("?boxes[a.b][width]=2&boxes.c=true", "?boxes.a%252Eb.width=2&boxes.c=true", "")]
    [InlineData("?boxes.a.width=x&boxes.b.label=", "", "boxes.a.width")]
    [InlineData("?boxes=1", "", "boxes")]
    [InlineData("?limits.width=1-5", "", "limits")]
    [InlineData("?limits.width.min=1&limits.depth.max=3", "?limits.depth.max=3&limits.width.min=1", "")]
    public void Each_reads_and_writes(string url, string tidy, string issues) => Reading.Expect<More>(url, tidy, issues);

    [Fact]
    public void A_period_is_read_as_its_first_day_and_any_day_of_it_is_the_same_state()
    {
        var read = More.Read("?month=2024-03&week=2025-W01").Value;
        Assert.Equal((new DateOnly(2024, 3, 1), new DateOnly(2024, 12, 30)), (read.Month, read.Week));
        Assert.Empty(read.ChangedKeys(new() { Month = new(2024, 3, 31), Week = new(2025, 1, 5) }));
    }

    [Fact]
    public void Every_state_round_trips()
    {
        var boxes = Gen.Dictionary(Generators.Text, Gen.Select(Gen.Int[0, 2], Generators.Text, (width, label) => new Box(width, label)))[0, 3];
        var states = Gen.Select(Gen.Int[0, DateOnly.MaxValue.DayNumber], boxes, (day, map) => new More { Week = DateOnly.FromDayNumber(day), At = new(day, -0.5), Boxes = map });
        Assert.All(states.Take(1_000), state =>
        {
            var read = More.Read(state.ToQueryString()).GetValueOrThrow();
            Assert.Equal((state.At, DayOfWeek.Monday), (read.At, read.Week!.Value.DayOfWeek));
            Assert.InRange(state.Week!.Value.DayNumber - read.Week.Value.DayNumber, 0, 6);
            Assert.Equal(state.Boxes.OrderBy(pair => pair.Key, StringComparer.Ordinal), read.Boxes.OrderBy(pair => pair.Key, StringComparer.Ordinal));
        });
        Assert.All(Generators.QueriesFor<More>().Take(2_000), url =>
        {
            var tidy = More.Read(url).Value.ToQueryString();
            Assert.Equal(tidy, More.Read(tidy).GetValueOrThrow().ToQueryString());
        });
    }

    [Theory]
    [InlineData("users_*", "?users_page=2")]
    [InlineData("u*", "?upage=2")]
    [InlineData("users_", "?users_.page=2")]
    public void A_star_in_a_prefix_stands_for_the_key(string prefix, string query)
    {
        var options = new QueryOptions { Prefix = prefix };
        Assert.Equal(query, new CaseQuery { Page = 2 }.ToQueryString(options: options));
        Assert.Equal(2, CaseQuery.Read(query.ToUpperInvariant() + "&page=3", options: options).Value.Page);
    }

    [QueryModel]
    public sealed partial record More
    {
        [Query(Format = QueryFormat.Month), Range(typeof(DateOnly), "2020-01-15", "2030-12")] public DateOnly? Month { get; init; }
        [Query(Format = QueryFormat.Week)] public DateOnly? Week { get; init; }
        [Query(Codec = typeof(PlaceCodec))] public Place? At { get; init; }
        public IReadOnlyDictionary<string, Box> Boxes { get; init; } = new Dictionary<string, Box>();
        public Dictionary<string, QueryRange<int>> Limits { get; init; } = [];
    }
}
