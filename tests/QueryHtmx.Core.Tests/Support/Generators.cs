using System.Collections.Immutable;
using CsCheck;

namespace QueryHtmx.Tests;

/// <summary>Random values that lean towards the characters that URLs give a meaning.</summary>
internal static class Generators
{
    private static readonly string[] Awkward = [.. "% %2C %252C %2E %20 %25 , . + & = # ? [ ] [] [0] \" ' \\ / < é 日本 😀 \0 \n \uFEFF 1 25 2C true null".Split(' '), " "];

    public static Gen<string> Text { get; } = Gen.OneOf(Gen.OneOf<string>(Awkward), Gen.String[Gen.Char[' ', '~'], 0, 4], Gen.String[Gen.Char['\u0080', '\uD7FF'], 1, 2]).Array[0, 5].Select(parts => string.Concat(parts));

    public static Gen<string> Item { get; } = Text.Where(text => text != "");

    public static Gen<string[]> Items { get; } = Item.Array[0, 4];

    public static Gen<DateTime> Clock { get; } = Gen.Long[TimeSpan.TicksPerDay, DateTime.MaxValue.Ticks - TimeSpan.TicksPerDay].Select(ticks => new DateTime(ticks));

    public static Gen<TypesQuery> Types { get; } = Gen.Select(
        Item, Gen.Long, Gen.ULong, Gen.Decimal, Gen.Long.Select(BitConverter.Int64BitsToDouble).Where(double.IsFinite), Gen.Guid, Clock, Gen.Int[-840, 840],
        (text, signed, unsigned, money, real, id, clock, minutes) => new TypesQuery
        {
            Text = text,
            Tiny = (sbyte)signed,
            Octet = (byte)unsigned,
            Small = (short)signed,
            Whole = (int)signed,
            Natural = (uint)unsigned,
            Large = signed,
            Largest = unsigned,
            Wide = new Int128((ulong)signed, unsigned),
            Big = System.Numerics.BigInteger.Pow(signed, 5),
            Money = money,
            Real = real,
            Short32 = float.IsFinite((float)real) ? (float)real : null,
            Short16 = (Half)(minutes / 7f),
            Flag = signed > 0,
            Id = id,
            Day = DateOnly.FromDateTime(clock),
            Time = TimeOnly.FromDateTime(clock),
            Clock = DateTime.SpecifyKind(clock, signed > 0 ? DateTimeKind.Utc : DateTimeKind.Unspecified),
            Moment = new DateTimeOffset(clock, TimeSpan.FromMinutes(minutes)),
            Span = TimeSpan.FromTicks(signed),
            Status = Enum.GetValues<Status>()[unsigned % 4],
            Access = (Access)signed & Access.All,
            MaybeAccess = (Access)minutes & Access.All,
        });

    public static Gen<ShapesQuery> Shapes { get; } = Gen.Select(
        Items, Gen.Int.Array[0, 4], Gen.Decimal.Array[0, 3], Gen.Select(Gen.Int[0, 3], Text, (width, label) => new Box(width, label)).Null(),
        Gen.Select(Text, Gen.Bool, (by, desc) => new Ordering(by, desc)).Array[0, 12], Gen.Dictionary(Text, Item)[0, 3],
        (items, numbers, amounts, box, order, map) => new ShapesQuery
        {
            Array = items,
            List = [.. numbers],
            Names = items.ToHashSet(),
            Numbers = [.. numbers],
            Comma = items,
            Dotted = items,
            Spaced = items,
            Json = items,
            Amounts = amounts,
            Box = box ?? new(),
            Optional = box,
            Given = box,
            Order = order,
            Attr = map,
            Counts = map.ToDictionary(pair => pair.Key, pair => pair.Value.Length - 1),
            Facet = map.ToImmutableDictionary(pair => pair.Key, pair => items.Append(pair.Value).ToArray()),
        });

    /// <summary>Queries that use a model's keys in many spellings, with values that are nearly right.</summary>
    public static Gen<string> QueriesFor<T>()
    {
        var key = Gen.Select(
            Gen.OneOf<string>([.. typeof(T).GetProperties().Select(property => property.Name), "q", "tag", "id", "col"]),
            Gen.OneOf<string>("", "", "", "[]", "[1]", ".min", ".width", ".0", ".0.by", "[x]", ".", "["),
            (name, suffix) => name + suffix);
        var value = Gen.OneOf(Text, Gen.String[Gen.Char["0123456789-+.,:eTZ PHM/"], 0, 22], Gen.OneOf<string>("2024-03-04", "2024-03-04T10:00:00Z", "[1,2]", "{}", "open", "BYUwNmD2Q", "1x2"));
        return Gen.Select(key, value, (name, text) => $"{name}={text}").Array[0, 6].Select(pairs => "?" + string.Join('&', pairs));
    }

    /// <summary>The same values on every run. CsCheck's own seed fixes only the first.</summary>
    public static List<T> Take<T>(this Gen<T> generator, int count)
    {
        var random = new PCG(1, 20_240_304);
        return [.. Enumerable.Range(0, count).Select(index => generator.Generate(random, null, out _))];
    }
}
