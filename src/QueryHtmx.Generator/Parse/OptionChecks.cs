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
    /// <summary>QueryListStyle.Json.</summary>
    private const int JsonStyle = 2;

    /// <summary>The options that do not fit, each with what it needs. The item is the type of one value: the property's own, or its items'.</summary>
    public static IEnumerable<(string Option, string Needs)> Misfits(ModelParser model, MemberOptions options, FieldKind kind, ITypeSymbol type, ITypeSymbol item, bool isInGroup)
    {
        var (isNested, hasCodec) = (kind is FieldKind.Nested or FieldKind.Group, options.Has("Codec") || options.Has("Json"));
        var isList = kind == FieldKind.List || (kind == FieldKind.Dictionary && CollectionShape.Of(CollectionShape.Of(type)!.Item) is not null);
        var hasRange = options.Attributes.Find(KnownTypes.Range) is not null;
        var isOrdered = item.IsText || item.Implements("System.IComparable") || item.Implements("System.IComparable", item);
        var isSeparator = options.Value("Separator") is char mark && mark is >= ' ' and <= '~' and not '%' && !char.IsLetterOrDigit(mark);
        var isSingle = kind == FieldKind.Value && !model.Codecs.IsRepeated(item, options);
        var isPlainList = kind == FieldKind.List && CollectionShape.Of(type)?.Kind == CollectionKind.List;
        var isJsonList = options.Value("List") is JsonStyle;
        (string Option, bool Fits, string Needs)[] checks =
        [
            ("List", isList, "a list, a set or flags"),
            ("Separator", isList && isSeparator && !options.Has("List"), "a list without a List style, and a space or an ASCII punctuation mark other than %"),
            ("Format", !hasCodec && (isNested || CodecResolver.FormatFits(options, item)), "a DateTime or DateTimeOffset for Unix time, a DateOnly for a month or a week, else an integer, and no codec"),
            ("Codec", !options.Has("Json") && item.Is(model.Codecs.TargetOf(options.Type("Codec"))), "a QueryCodec<T> of that type or of its items, with a parameterless constructor"),
            ("Json", options.Type("Json")?.Base("System.Text.Json.Serialization.JsonSerializerContext") is not null, "a JsonSerializerContext"),
            ("Compress", kind == FieldKind.Value, "a single value, which a list or an object becomes with Json or a codec"),
            ("Comparer", kind != FieldKind.Nested && model.CanCreate(options.Type("Comparer")) && options.Type("Comparer")!.Implements("System.Collections.Generic.IEqualityComparer", type),
                "an IEqualityComparer<T> of exactly that type, with a parameterless constructor, on a property that is not a nested model"),
            ("Trim", isNested || (item.IsText && !hasCodec), "text"),
            ("Clamp", kind == FieldKind.Group || (hasRange && (isNested || !item.IsText)), "a [Range] on a number, a date or a time"),
            ("InPath", isSingle || isPlainList, "a single value, or a list for a catch-all's segments"),
            ("Shallow", (isSingle || kind == FieldKind.Nested || (isPlainList && !isJsonList)) && !options.Has("InPath"),
                "keys in the query string that each hold one value or a list, but no set, flags, dictionary or JSON list"),
            ("Lookup", (isSingle || kind == FieldKind.List) && !type.IsFlags && !isInGroup && item.Is(options.Type("Lookup")?.Base("QueryHtmx.QueryLookup")?.TypeArguments[0]),
                "a QueryLookup<TId, T> whose TId is that type or its items', on a property that is not within a list, a dictionary or a nullable model"),
            ("Debounce", options.Value("Debounce") is >= 0 && !options.Own.Contains("Throttle"), "a number of milliseconds, and no Throttle"),
            ("Throttle", options.Value("Throttle") is >= 0, "a number of milliseconds"),
        ];

        // A nested model hands Shallow down, and each key within must be able to bear it.
        bool IsGiven(string option) => options.Has(option) && (options.Own.Contains(option) || (option == "Shallow" && !isInGroup));
        var misfits = checks.Where(check => IsGiven(check.Option) && !check.Fits).Select(check => (check.Option, check.Needs));
        return hasRange && !isNested && !isOrdered ? misfits.Append(("[Range]", "values that have an order")) : misfits;
    }
}
