using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;

namespace Benchmarks;

/// <summary>
/// The rival: a query for each facet, without its own filter, and from a collection's own table where its key allows.
/// </summary>
internal sealed class KindsByHand(GoodDb db, GoodQuery query)
{
    private readonly DateOnly _today = DateOnly.FromDateTime(DateTime.UtcNow);
    private List<int> _groups = [];

    public async Task LoadAsync()
    {
        var nodes = await db.Names.ToDictionaryAsync(node => node.Id);
        bool IsWithin(int? id) => id is { } node && (node == query.Group || IsWithin(nodes[node].ParentId));
        _groups = [.. nodes.Keys.Where(id => IsWithin(id))];

        var makers = await CountAsync(Without("makers").Select(good => good.MakerId));
        var top = makers.OrderByDescending(maker => maker.Count).Take(10).Select(maker => maker.Value).ToList();
        await db.Names.Where(maker => top.Contains(maker.Id)).ToListAsync();

        var tags = (await CountAsync(Of(db.Tags, tag => tag.GoodId, Without()).Select(tag => tag.TagId)))
            .ConvertAll(tag => tag.Value);
        await db.Names.Where(tag => tags.Contains(tag.Id)).ToListAsync();
        await CountAsync(Without("group").Select(good => good.GroupId));
        if (Without() != db.Goods)
        {
            // The choices that have no results now stay in their lists.
            await db.Tags.Select(tag => tag.TagId).Distinct().ToListAsync();
            await db.Goods.Select(good => good.GroupId).Distinct().ToListAsync();
        }

        await CountCasesAsync();
        await CountItemsAsync();
        await Without().OrderBy(good => good.Id).Take(24).Select(good => good.Id).ToListAsync();
    }

    private static Task<List<Counted<T>>> CountAsync<T>(IQueryable<T> values) =>
        values.GroupBy(value => value).Select(group => new Counted<T>(group.Key, group.Count())).ToListAsync();

    private static Task<List<T>> OverAllAsync<T>(
        IQueryable<Good> goods, Expression<Func<IGrouping<int, Good>, T>> totals) =>
        goods.GroupBy(_ => 1).Select(totals).ToListAsync();

    private async Task CountCasesAsync()
    {
        var (week, month) = (_today.AddDays(-6), _today.AddDays(-29));
        await OverAllAsync(
            Without("band"),
            all => new[] { all.Count(good => good.Cents < 2_500), all.Count(good => good.Cents < 5_000), all.Count() });
        await OverAllAsync(
            Without("stars"),
            all =>
                new[]
                {
                    all.Count(good => good.Stars >= 4),
                    all.Count(good => good.Stars >= 3),
                    all.Count(good => good.Stars >= 2),
                });
        await OverAllAsync(
            Without("added"),
            all => new[] { all.Count(good => good.Added >= week), all.Count(good => good.Added >= month) });
        await Without("inStock").CountAsync(good => good.Stock > 0);
        await OverAllAsync(Without("tab"), all => new[] { all.Count(), all.Count(good => good.Stock < 3) });

        var ends = await OverAllAsync(
            Without("cents"), all => new[] { all.Min(good => good.Cents), all.Max(good => good.Cents) });
        if (ends is [[var least, var greatest]])
        {
            var step = ((greatest - least) / 20) + 1;
            await CountAsync(Without("cents").Select(good => (good.Cents - least) / step));
        }
    }

    private async Task CountItemsAsync()
    {
        await CountAsync(
            Of(db.Features, feature => feature.GoodId, Without())
                .Select(feature => new { feature.Name, feature.Value }));
        foreach (var name in query.Attr.Keys)
        {
            await CountAsync(
                Of(db.Features, feature => feature.GoodId, Without(name))
                    .Where(feature => feature.Name == name).Select(feature => feature.Value));
        }

        var variants = Of(db.Variants, variant => variant.GoodId, Without("variants"));
        var sized = query.Sizes is [] ? variants : variants.Where(variant => query.Sizes.Contains(variant.Size));
        var coloured = query.Colours is []
            ? variants
            : variants.Where(variant => query.Colours.Contains(variant.Colour));
        await CountAsync(
            sized.Select(variant => new { variant.GoodId, variant.Colour }).Distinct().Select(each => each.Colour));
        await CountAsync(
            coloured.Select(variant => new { variant.GoodId, variant.Size }).Distinct().Select(each => each.Size));
    }

    private IQueryable<T> Of<T>(IQueryable<T> items, Expression<Func<T, int>> owner, IQueryable<Good> goods) =>
        goods == db.Goods ? items : items.Join(goods, owner, good => good.Id, (item, _) => item);

    private IQueryable<Good> Without(string? own = null)
    {
        IQueryable<Good> goods = db.Goods;
        void When(string name, bool applies, Expression<Func<Good, bool>> condition) =>
            goods = applies && name != own ? goods.Where(condition) : goods;

        var (month, anyColour, anySize) = (_today.AddDays(-29), query.Colours is [], query.Sizes is []);
        When("makers", query.Makers is [_, ..], good => query.Makers.Contains(good.MakerId!.Value));
        When("notTags", query.NotTags is [_, ..], good => !good.Tags.Any(tag => query.NotTags.Contains(tag.TagId)));
        When("group", query.Group is not null, good => _groups.Contains(good.GroupId));
        When("band", query.Band is not null, good => good.Cents >= query.Band && good.Cents < query.Band + 2_500);
        When("cents", query.Cents.Min is not null, good => good.Cents >= query.Cents.Min);
        When("stars", query.Stars is not null, good => good.Stars >= query.Stars);
        When("added", query.Added is not null, good => good.Added >= month && good.Added <= _today);
        When("inStock", query.InStock, good => good.Stock > 0);
        When("tab", query.Tab == Stocking.Plenty, good => good.Stock >= 3);
        When("variants", !anyColour && anySize, good => good.Variants.Any(each => query.Colours.Contains(each.Colour)));
        When("variants", anyColour && !anySize, good => good.Variants.Any(each => query.Sizes.Contains(each.Size)));
        When(
            "variants",
            !anyColour && !anySize,
            good => good.Variants.Any(each => query.Colours.Contains(each.Colour) && query.Sizes.Contains(each.Size)));
        foreach (var id in query.Tags)
        {
            When("tags", true, good => good.Tags.Any(tag => tag.TagId == id));
        }

        foreach (var (name, values) in query.Attr)
        {
            When(
                name,
                true,
                good => good.Features.Any(feature => feature.Name == name && values.Contains(feature.Value)));
        }

        return goods;
    }

    private sealed record Counted<T>(T Value, int Count);
}
