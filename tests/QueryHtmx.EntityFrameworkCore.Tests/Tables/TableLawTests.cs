using System.Globalization;
using Builder = QueryHtmx.QueryList<QueryHtmx.Tests.SpecimenQuery, QueryHtmx.Tests.Specimen>;
using Results = QueryHtmx.QueryResults<QueryHtmx.Tests.SpecimenQuery, QueryHtmx.QueryRow>;

namespace QueryHtmx.Tests;

/// <summary>
/// Every column as a table's cell, condition, group and total, on every store, against a naive version.
/// </summary>
public sealed class TableLawTests : IAsyncLifetime
{
    private static readonly TimeZoneInfo Zone = TimeZoneInfo.FindSystemTimeZoneById("America/Sao_Paulo");

    private Store? _store;
    private ColumnCase _column = null!;

    /// <summary>A cast that keeps the value is dropped, so to a table an enum's number is that enum.</summary>
    public static IEnumerable<object[]> Columns =>
        from store in Store.NamesWithIndex
        from column in ColumnCases.All
        where column.Value.WithOrder is not null
            && !(store is "SQLite" or "OpenSearch" && column.Value.IsUnorderedInSqlite)
        where column.Key != "enum as its number"
        select new object[] { store, column.Key };

    internal static IEnumerable<Builder> Lists =>
        from column in ColumnCases.All
        where column.Value.WithOrder is not null && column.Key != "enum as its number"
        select ListOf(column.Value, IsNumeric(TypeOf(column.Value)) ? QueryTotal.Sum : QueryTotal.Count);

    private Type Type => TypeOf(_column);

    private bool IsMoment => Type == typeof(DateTime) || Type == typeof(DateTimeOffset);

    private bool IsNumber => IsNumeric(Type);

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync() => await (_store?.DisposeAsync() ?? default);

    [SkippableTheory, MemberData(nameof(Columns))]
    public async Task Each_operator_finds_the_rows_that_it_says(string store, string column)
    {
        (_store, _column) = (await Store.OpenAsync(store), ColumnCases.All[column]);
        var values = Store.All.Select(Compared).Where(value => value is not (null or "")).Distinct().ToList();
        var (value, other) = (values[values.Count / 2]!, values[0]!);
        var samples = Store.All.Select(row => (Row: row, Compared: Compared(row))).ToList();
        string TextFor(IComparable wanted) =>
            TextOf(ValueOf(samples.First(each => Equals(each.Compared, wanted)).Row)!);

        var (text, others) = (TextFor(value), TextFor(other).Replace("%", "%25").Replace(",", "%2C"));
        Dictionary<string, Func<IComparable?, bool>> laws = new()
        {
            [$"is:{text}"] = each => Equals(each, value),
            [$"not:{text}"] = each => !Equals(each, value),
        };
        var isDated = IsMoment || Type == typeof(DateOnly) || Type == typeof(TimeOnly);
        if (IsNumber || isDated || Type == typeof(TimeSpan))
        {
            laws[$"gte:{text}"] = each => each?.CompareTo(value) >= 0;
            laws[$"lte:{text}"] = each => each?.CompareTo(value) <= 0;
        }

        if (isDated)
        {
            laws[$"before:{text}"] = each => each?.CompareTo(value) < 0;
            laws[$"after:{text}"] = each => each?.CompareTo(value) > 0;
        }
        else if (Type != typeof(bool))
        {
            laws[$"in:{others},{text.Replace("%", "%25").Replace(",", "%2C")}"] = each => Equals(each, value)
                || Equals(each, other);
        }

        if (value is string word && Type == typeof(string))
        {
            laws[$"has:{word[^1]}"] = each => (each as string)?.Contains(word[^1]) == true;
            laws[$"starts:{word[0]}"] = each => (each as string)?.StartsWith(word[0]) == true;
        }

        laws["empty"] = each => each is null or "";
        laws["filled"] = each => each is not (null or "");
        foreach (var (condition, holds) in laws)
        {
            var results =
                await LoadAsync(
                    ListOf(_column, QueryTotal.None), new() { Table = new() { Where = [$"it:{condition}"] } });
            var expected = samples.Where(each => holds(each.Compared)).Select(each => each.Row.Id);
            Assert.Equal(
                $"{condition} {string.Join(',', expected)}",
                $"{condition} {IdsIn(results)}{string.Concat(results.Issues)}");
        }
    }

    [SkippableTheory, MemberData(nameof(Columns))]
    public async Task Totals_are_those_of_all_matching_rows(string store, string column)
    {
        (_store, _column) = (await Store.OpenAsync(store), ColumnCases.All[column]);
        var values = Store.All.Where(row => row.Id % 5 == 0)
            .Select(ValueOf).Where(value => value is not (null or "")).ToList();
        async Task<object?> TotalAsync(QueryTotal kind) =>
            (await LoadAsync(ListOf(_column, kind).Page(query => query.Page, _ => 3), new() { Narrow = true }))
                .TotalOf("it");

        Assert.Equal(values.Count, await TotalAsync(QueryTotal.Count));
        if (IsNumber || IsMoment || Type == typeof(DateOnly))
        {
            Assert.Equal(values.Min(Identity), Identity(await TotalAsync(QueryTotal.Least)));
            Assert.Equal(values.Max(Identity), Identity(await TotalAsync(QueryTotal.Greatest)));
        }

        if (Type == typeof(double) || Type == typeof(float))
        {
            var sum = values.Sum(value => Convert.ToDouble(value, null));
            Assert.Equal(sum, (double)(await TotalAsync(QueryTotal.Sum))!, tolerance: Math.Abs(sum) * 1e-6);
        }
        else if (IsNumber)
        {
            var sum = values.Sum(value => Convert.ToDecimal(value, null));
            Assert.Equal(sum, await TotalAsync(QueryTotal.Sum));
            Assert.Equal(sum / values.Count, await TotalAsync(QueryTotal.Average));
        }
    }

    [SkippableTheory, MemberData(nameof(Columns))]
    public async Task Pages_meet_each_row_once_with_its_cell_and_its_whole_group(string store, string column)
    {
        (_store, _column) = (await Store.OpenAsync(store), ColumnCases.All[column]);
        var list = ListOf(_column, QueryTotal.None).Cursor(query => query.After, _ => (Store.All.Count / 3) + 1);
        var groups = Store.All.ToLookup(row => Identity(ValueOf(row)));
        var table =
            new QueryTable { Group = IsMoment ? "" : "it", Sort = [column.Length % 2 == 0 ? "-it" : "it", "price"] };

        List<int> met = [];
        for (SpecimenQuery? state = new() { Table = table }; state is not null;)
        {
            var results = await LoadAsync(list, state);
            foreach (var row in results.Items)
            {
                var value = Identity(ValueOf(Store.All.Single(each => each.Id == (int)row.Key)));
                Assert.Equal(value, Identity(row["it"]));
                if (!IsMoment)
                {
                    var group = groups[value].ToList();
                    Assert.Equal(
                        (value, group.Count, group.Sum(each => each.Price), group.Sum(each => each.InCents)),
                        (
                            Identity(row.Group!.Value),
                            row.Group.Count,
                            (decimal)row.Group.TotalOf("price")!,
                            (decimal)row.Group.TotalOf("inCents")!));
                }
            }

            met.AddRange(results.Items.Select(row => (int)row.Key));
            state = results.NextPage;
        }

        Assert.Equal(Store.All.Select(row => row.Id).Order(), met.Order());
    }

    private static Type TypeOf(ColumnCase column) =>
        Nullable.GetUnderlyingType(column.Column.ReturnType) ?? column.Column.ReturnType;

    private static bool IsNumeric(Type type) =>
        !type.IsEnum && Type.GetTypeCode(type) is >= TypeCode.SByte and <= TypeCode.Decimal;

    private static string IdsIn(Results results) => string.Join(',', results.Items.Select(row => row.Key));

    private static DateOnly DayOf(object moment) => DateOnly.FromDateTime(
        TimeZoneInfo.ConvertTimeFromUtc(moment is DateTimeOffset offset ? offset.UtcDateTime : (DateTime)moment, Zone));

    private static string TextOf(object value) => value switch
    {
        DateTime or DateTimeOffset => TextOf(DayOf(value)),
        DateOnly or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        _ => Convert.ToString(value, CultureInfo.InvariantCulture)!,
    };

    private object? ValueOf(Specimen row) => _column.ValuesIn(row).SingleOrDefault();

    private IComparable? Identity(object? value) => value is null ? null : _column.IdentityIn(_store!, value);

    /// <summary>What a condition goes by: text as a search reads it, and a moment's day.</summary>
    private IComparable? Compared(Specimen row) => ValueOf(row) switch
    {
        string text => QuerySearch.FoldV2(text).Trim(),
        { } moment when IsMoment => DayOf(moment),
        var value => Identity(value),
    };

    private static Builder ListOf(ColumnCase column, QueryTotal total) => SpecimenQuery.List.Table(
        query => query.Table,
        columns => ((QueryColumns<Specimen>)columns.Add("it", (dynamic)column.Column, null, null, total))
            .Add(row => row.Price, total: QueryTotal.Sum)
            .Add(row => row.InCents, total: QueryTotal.Sum));

    private async Task<Results> LoadAsync(Builder list, SpecimenQuery state)
    {
        using var culture = new Culture("fr");
        return await list.LoadTableAsync(
            _store!.Rows, state.ThroughUrl(), new() { TimeZone = Zone, Store = _store.Index });
    }
}
