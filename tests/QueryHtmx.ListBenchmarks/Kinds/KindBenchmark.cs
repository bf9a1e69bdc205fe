using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Diagnostics;

namespace Benchmarks;

/// <summary>A page of 100,000 rows with one facet of each kind, for a seeded mix of filters.</summary>
internal static class KindBenchmark
{
    private static readonly QueryList<GoodQuery, Good> Goods = QueryList.For<GoodQuery, Good>(key: good => good.Id)
        .Facet(
            q => q.Makers,
            good => good.MakerId,
            facet => facet.Label(good => good.Maker!.Name).Top(10).None(q => q.NoMaker))
        .Facet(q => q.Tags, good => good.Tags.Select(tag => tag.TagId), facet => facet
            .Label(good => good.Tags.Select(tag => tag.Tag.Name)).All().Except(q => q.NotTags))
        .Tree(
            q => q.Group, good => good.GroupId, (Named group) => group.Id, group => group.ParentId, group => group.Name)
        .Buckets(q => q.Band, good => good.Cents, [0, 2_500, 5_000])
        .Histogram(q => q.Cents, good => good.Cents)
        .Thresholds(q => q.Stars, good => good.Stars, [4, 3, 2])
        .Periods(q => q.Added, good => good.Added, QueryPeriod.LastDays(7), QueryPeriod.LastDays(30))
        .Switch(q => q.InStock, good => good.Stock > 0)
        .Cases(
            q => q.Tab,
            (Stocking.All, good => true),
            (Stocking.Low, good => good.Stock < 3),
            (Stocking.Plenty, good => good.Stock >= 3))
        .Attributes(q => q.Attr, good => good.Features, feature => feature.Name, feature => feature.Value)
        .Facet(q => q.Colours, good => good.Variants.Select(variant => variant.Colour), [0, 1, 2, 3, 4])
        .Facet(q => q.Sizes, good => good.Variants.Select(variant => variant.Size), [0, 1, 2])
        .SameItem(good => good.Variants)
        .Page(q => q.Page, _ => 24);

    /// <summary>One state in six has each of these.</summary>
    private static readonly string[] Filters =
    [
        "makers=3&makers=4",
        "tags=1",
        "notTags=2",
        "group=2",
        "band=2500",
        "cents.min=3000",
        "stars=4",
        "added=last-30-days",
        "inStock=true", "tab=plenty", "attr.a1=v2", "colours=1", "sizes=2",
    ];

    public static async Task RunAsync(Action<DbContextOptionsBuilder> open)
    {
        var commands = 0;
        var options = new DbContextOptionsBuilder().UseQueryTrackingBehavior(QueryTrackingBehavior.NoTracking)
            .LogTo((id, _) => id == RelationalEventId.CommandExecuted, _ => commands++);
        open(options);
        await using var db = new GoodDb(options.Options);
        await SeedAsync(db);

        var random = new Random(1);
        string Mix() => string.Join('&', Filters.Where(_ => random.Next(6) == 0));
        List<GoodQuery> states =
            [new(), .. Enumerable.Range(0, 20).Select(_ => GoodQuery.Read(Mix()).GetValueOrThrow())];
        List<int> counts = [];
        async Task LoadAsync(GoodQuery query)
        {
            commands = 0;
            await Goods.LoadAsync(db.Goods, query, good => good.Id);
            counts.Add(commands);
        }

        await Race.RunAsync(
            states,
            ("each kind of facet, hand-written", query => new KindsByHand(db, query).LoadAsync()),
            ("each kind of facet, QueryList", LoadAsync));
        Console.WriteLine($"  with {counts[0]} queries where nothing is chosen, and at most {counts.Max()}");
    }

    private static async Task SeedAsync(GoodDb db)
    {
        await db.Database.EnsureCreatedAsync();
        db.Database.SetCommandTimeout(300);
        db.AddRange(Enumerable.Range(1, 200).Select(id => new Named(id, id > 4 ? id / 4 : null, $"Name {id}")));

        var (random, today) = (new Random(1), DateOnly.FromDateTime(DateTime.UtcNow));
        foreach (var ids in Enumerable.Range(1, 100_000).Chunk(5_000))
        {
            db.AddRange(ids.Select(id => Create(id, random, today)));
            await db.SaveChangesAsync();
            db.ChangeTracker.Clear();
        }

        await db.Database.ExecuteSqlRawAsync("ANALYZE");
        await db.Database.ExecuteSqlRawAsync("VACUUM");
    }

    private static Good Create(int id, Random random, DateOnly today)
    {
        IEnumerable<int> Two(int among) => new[] { random.Next(among), random.Next(among) }.Distinct();

        var good = new Good
        {
            Id = id,
            MakerId = random.Next(10) == 0 ? null : random.Next(1, 1 + random.Next(1, 201)),
            GroupId = random.Next(1, 201),
            Cents = random.Next(10_000),
            Stars = random.Next(1, 6),
            Stock = random.Next(8),
            Added = today.AddDays(-random.Next(100)),
        };
        good.Tags.AddRange(Two(8).Select(tag => new GoodTag(id, tag + 1)));
        good.Features.AddRange(Two(6).Select(name => new GoodFeature(id, $"a{name}", $"v{random.Next(5)}")));
        good.Variants.AddRange(Two(15).Select(variant => new GoodVariant(id, variant / 3, variant % 3)));
        return good;
    }
}
