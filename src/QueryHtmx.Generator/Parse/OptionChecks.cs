using Microsoft.CodeAnalysis;

namespace QueryHtmx.Generator.Parse;

/// <summary>What a property turned out to be.</summary>
internal enum FieldKind
{
    Value,
    List,
    Dictionary,
    Group,
    Nested,
}

/// <summary>What each option needs of the property that it is on.</summary>
internal static class OptionChecks
{
    /// <summary>The options that do not fit, each with what it needs. The item is the type of one value: the property's own, or its items'.</summary>
    public static IEnumerable<(string Option, string Needs)> Misfits(ModelParser model, MemberOptions options, FieldKind kind, ITypeSymbol type, ITypeSymbol item)
    {
        var (isNested, hasCodec) = (kind is FieldKind.Nested or FieldKind.Group, options.Has("Codec") || options.Has("Json"));
        var isList = kind == FieldKind.List || (kind == FieldKind.Dictionary && CollectionShape.Of(CollectionShape.Of(type)!.Item) is not null);
        var hasRange = options.Attributes.Find(KnownTypes.Range) is not null;
        var isOrdered = item.IsText || item.Implements("System.IComparable") || item.Implements("System.IComparable", item);
        var isSeparator = options.Value("Separator") is char mark && mark is >= ' ' and <= '~' and not '%' && !char.IsLetterOrDigit(mark);
        (string Option, bool Fits, string Needs)[] checks =
        [
            ("List", isList, "a list, a set or flags"),
            ("Separator", isList && isSeparator && !options.Has("List"), "a list without a List style, and a space or an ASCII punctuation mark other than %"),
            ("Format", !hasCodec && (isNested || CodecResolver.FormatFits(options, item)), "a DateTime or DateTimeOffset for Unix time, else an integer, and no codec"),
            ("Codec", !options.Has("Json") && item.Is(model.Codecs.TargetOf(options.Type("Codec"))), "a QueryCodec<T> of that type or of its items, with a parameterless constructor"),
            ("Json", options.Type("Json")?.Base("System.Text.Json.Serialization.JsonSerializerContext") is not null, "a JsonSerializerContext"),
            ("Compress", kind == FieldKind.Value, "a single value, which a list or an object becomes with Json or a codec"),
            ("Comparer", kind != FieldKind.Nested && model.CanCreate(options.Type("Comparer")) && options.Type("Comparer")!.Implements("System.Collections.Generic.IEqualityComparer", type),
                "an IEqualityComparer<T> of exactly that type, with a parameterless constructor, on a property that is not a nested model"),
            ("Trim", isNested || (item.IsText && !hasCodec), "text"),
            ("Clamp", kind == FieldKind.Group || (hasRange && (isNested || !item.IsText)), "a [Range] on a number, a date or a time"),
            ("InPath", kind == FieldKind.Value, "a single value"),
            ("Shallow", kind == FieldKind.Value && !options.Has("InPath"), "a single value in the query string"),
            ("Debounce", options.Value("Debounce") is >= 0 && !options.Own.Contains("Throttle"), "a number of milliseconds, and no Throttle"),
            ("Throttle", options.Value("Throttle") is >= 0, "a number of milliseconds"),
        ];
        var misfits = checks.Where(check => options.Own.Contains(check.Option) && options.Has(check.Option) && !check.Fits).Select(check => (check.Option, check.Needs));
        return hasRange && !isNested && !isOrdered ? misfits.Append(("[Range]", "values that have an order")) : misfits;
    }
}
