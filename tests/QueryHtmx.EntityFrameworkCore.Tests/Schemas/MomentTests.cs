namespace QueryHtmx.Tests;

/// <summary>
/// Every kind of moment in a URL, against every kind of column. The tests' own zone is none of these.
/// </summary>
public class MomentTests
{
    private static readonly DateTime Midnight = Specimens.Start.AddHours(2);

    private static readonly string[] Zones = ["UTC", "Europe/Oslo", "America/Havana", "Asia/Kathmandu"];

    public static TheoryData<string> Stores => [.. Store.Names];

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task A_moment_means_the_same_in_every_spelling(string name)
    {
        await using var store = await Store.OpenAsync(name);
        (string Url, string? Zone)[] times =
            [("2024-03-31", null), ("2024-03-31T00:00Z", "Asia/Tokyo"), ("2024-03-31T02:00%2B02:00", null), ("2024-03-31T01:00", "Europe/Oslo")];
        foreach (var (url, zone) in times)
        {
            var query = SpecimenQuery.Read("?timeRange.min=" + url).GetValueOrThrow();
            var context =
                new QueryListContext { TimeZone = zone is null ? null : TimeZoneInfo.FindSystemTimeZoneById(zone) };
            Check(
                row => row.Made >= Midnight,
                SpecimenQuery.List.AtLeast(q => q.TimeRange.Min, row => row.Made).Apply(store.Rows, query, context));
            Check(
                row => row.Unzoned >= Midnight,
                SpecimenQuery.List.AtLeast(q => q.TimeRange.Min, row => row.Unzoned).Apply(store.Rows, query, context));
        }

        foreach (var url in new[] { "2024-03-31T00:00Z", "2024-03-31T02:00%2B02:00", "2024-03-30T14:30-09:30" })
        {
            var query = SpecimenQuery.Read("?momentRange.min=" + url).GetValueOrThrow();
            IQueryable<Specimen> AtLeast(System.Linq.Expressions.Expression<Func<Specimen, DateTimeOffset?>> column) =>
                SpecimenQuery.List.AtLeast(q => q.MomentRange.Min, column).Apply(store.Rows, query);

            Check(row => row.SeenInBinary >= Midnight, AtLeast(row => row.SeenInBinary));
            Check(row => row.SeenInTicks >= Midnight, AtLeast(row => row.SeenInTicks));
            Check(row => row.Made >= Midnight, AtLeast(row => row.Made));
            Check(row => row.Unzoned >= Midnight, AtLeast(row => row.Unzoned));
            Check(
                row => row.SeenInBinary == Midnight,
                SpecimenQuery.List.Equal(q => q.MomentRange.Min, row => row.SeenInBinary).Apply(store.Rows, query));
            if (name != "SQLite")
            {
                Check(row => row.Seen >= Midnight, AtLeast(row => row.Seen));
                Check(
                    row => row.Seen == Midnight,
                    SpecimenQuery.List.Equal(q => q.MomentRange.Min, row => row.Seen).Apply(store.Rows, query));
            }
        }
    }

    [SkippableTheory, MemberData(nameof(Stores))]
    public async Task Days_are_those_of_the_request_s_zone(string name)
    {
        await using var store = await Store.OpenAsync(name);
        foreach (var zone in Zones.Select(TimeZoneInfo.FindSystemTimeZoneById))
        {
            foreach (var day in new DateOnly[] { new(2024, 3, 30), new(2024, 3, 31), new(2024, 4, 1) })
            {
                var (query, context) =
                    (new SpecimenQuery { DateRange = new(day, day) }, new QueryListContext { TimeZone = zone });
                bool IsOnDay(DateTime? utc) =>
                    utc is { } moment && DateOnly.FromDateTime(TimeZoneInfo.ConvertTimeFromUtc(moment, zone)) == day;

                Check(
                    row => IsOnDay(row.Made),
                    SpecimenQuery.List.Days(q => q.DateRange, row => row.Made).Apply(store.Rows, query, context));
                Check(
                    row => IsOnDay(row.Unzoned),
                    SpecimenQuery.List.Days(q => q.DateRange, row => row.Unzoned).Apply(store.Rows, query, context));
                Check(
                    row => IsOnDay(row.SeenInBinary?.UtcDateTime),
                    SpecimenQuery.List.Days(q => q.DateRange, row => row.SeenInBinary)
                        .Apply(store.Rows, query, context));
                Check(
                    row => IsOnDay(row.SeenInTicks.UtcDateTime),
                    SpecimenQuery.List.Days(q => q.DateRange, row => row.SeenInTicks)
                        .Apply(store.Rows, query, context));

                // Entity Framework cannot compare a DateTimeOffset that SQLite holds as text.
                if (name != "SQLite")
                {
                    Check(
                        row => IsOnDay(row.Seen.UtcDateTime),
                        SpecimenQuery.List.Days(q => q.DateRange, row => row.Seen).Apply(store.Rows, query, context));
                }
            }
        }
    }

    [SkippableTheory, MemberData(nameof(Database.Providers), MemberType = typeof(Database))]
    public async Task The_whole_calendar_holds_its_own_ends(string provider)
    {
        DateTime[] ends = [DateTime.MinValue, DateTime.MaxValue.AddTicks(-9)];
        await using var database = await Database.CreateAsync(
            provider,
            ends.Select(
                (end, index) => new Item { Id = index + 1, Made = DateTime.SpecifyKind(end, DateTimeKind.Utc) }));
        foreach (var zone in Zones.Select(TimeZoneInfo.FindSystemTimeZoneById))
        {
            var list = QueryList.For<ItemQuery, Item>(item => item.Id)
                .Days(query => query.Days, item => item.Made, zone);
            IEnumerable<int> On(DateOnly first, DateOnly last) =>
                list.Apply(database.Items, new() { Days = new(first, last) }).Select(item => item.Id);

            Assert.Equal([1, 2], On(DateOnly.MinValue, DateOnly.MaxValue));
            Assert.Equal([1], On(DateOnly.MinValue, DateOnly.MinValue));
            Assert.Equal([2], On(DateOnly.MaxValue, DateOnly.MaxValue));
        }
    }

    [Fact]
    public async Task Bounds_in_the_hour_that_clocks_pass_twice_find_every_row()
    {
        var list = SpecimenQuery.List.Facet(query => query.TimeRange, row => row.Made);
        var context = new QueryListContext { TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Paris") };
        var first = new DateTime(2024, 10, 27, 0, 45, 0, DateTimeKind.Utc);
        var rows = new Specimen[] { new() { Id = 1, Made = first }, new() { Id = 2, Made = first.AddMinutes(30) } }.AsQueryable();
        var bounds = (await list.LoadAsync(rows, new(), context, row => row.Id)).BoundsOf(query => query.TimeRange);

        Assert.Equal(2, list.Apply(rows, new SpecimenQuery { TimeRange = bounds }.ThroughUrl(), context).Count());
    }

    [Fact]
    public async Task Bounds_are_on_the_visitor_s_clock_so_that_they_find_every_row()
    {
        var list = SpecimenQuery.List.Facet(query => query.TimeRange, row => row.Made);
        var context = new QueryListContext { TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Asia/Tokyo") };
        var bounds = (await list.LoadAsync(Store.All.AsQueryable(), new(), context, row => row.Id))
            .BoundsOf(query => query.TimeRange);

        Assert.Equal(Store.All.Min(row => row.Made).AddHours(9), bounds.Min);
        Assert.Equal(
            Store.All.Count,
            list.Apply(
                Store.All.AsQueryable(), new SpecimenQuery { TimeRange = bounds }.ThroughUrl(), context).Count());
    }

    private static void Check(Func<Specimen, bool> expected, IQueryable<Specimen> actual) =>
        Assert.Equal(Store.All.Where(expected).Select(row => row.Id), actual.Select(row => row.Id));
}
