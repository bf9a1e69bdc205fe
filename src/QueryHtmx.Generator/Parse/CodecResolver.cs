using Microsoft.CodeAnalysis;
using QueryHtmx.Generator.Diagnostics;

namespace QueryHtmx.Generator.Parse;

/// <summary>Chooses the codec for a type, as an expression: the property's own, then the type's, then a built-in one.</summary>
internal sealed class CodecResolver(ModelParser model)
{
    private const string Codecs = "global::QueryHtmx.QueryCodecs";
    private static readonly string[] Formats = ["Default", "UnixSeconds", "UnixMilliseconds", "Hex", "OneBased", "Month", "Week"];

    /// <summary>The type that a codec class reads, if it is one and can be made.</summary>
    public ITypeSymbol? TargetOf(INamedTypeSymbol? codec) => model.CanCreate(codec) ? codec!.Base("QueryHtmx.QueryCodec")?.TypeArguments[0] : null;

    public static bool FormatFits(MemberOptions options, ITypeSymbol type) => FormatOf(options) switch
    {
        "UnixSeconds" or "UnixMilliseconds" => type.PlainName is "System.DateTime" or "System.DateTimeOffset",
        "Month" or "Week" => type.PlainName is "System.DateOnly",
        _ => type.IsInteger,
    };

    /// <summary>Whether a value of the type is written as a repeated key.</summary>
    public bool IsRepeated(ITypeSymbol type, MemberOptions options) =>
        !options.Has("Json") && !options.Has("Compress") && OwnCodec(type, options)?.Base("QueryHtmx.RepeatedQueryCodec") is not null;

    /// <summary>Null where the type is not a single value.</summary>
    public string? Resolve(ITypeSymbol type, MemberOptions options)
    {
        var codec = ResolveNotNullable(type.NotNullable, options);
        codec = codec is not null && options.Has("Compress") ? $"{Codecs}.Compressed({codec})" : codec;
        return codec is not null && type.IsNullableValue ? $"{Codecs}.OrNull({codec})" : codec;
    }

    /// <summary>Whether a flags enum has no codec but the built-in one, and so is a list of its flags.</summary>
    public bool IsPlainFlags(ITypeSymbol type, MemberOptions options) => type.IsFlags && Chosen(type, options) is null && !options.Has("Compress");

    public string MembersOf(ITypeSymbol type)
    {
        var names = new Dictionary<string, IFieldSymbol>(StringComparer.OrdinalIgnoreCase);
        List<string> members = [];
        foreach (var field in type.GetMembers().OfType<IFieldSymbol>().Where(field => field.HasConstantValue))
        {
            var attributes = field.GetAttributes();
            var options = new MemberOptions(attributes);
            foreach (var option in options.Own.Where(option => option != "FormerNames"))
            {
                model.Report(field, Descriptors.OptionDoesNotFit, ModelParser.NameOf(field), type.Name, option, "a property, since an enum member takes only a name and FormerNames");
            }

            var wireName = options.Name
                ?? attributes.Find("System.Text.Json.Serialization.JsonStringEnumMemberNameAttribute")?.ConstructorArguments[0].Value as string
                ?? attributes.Find("System.Runtime.Serialization.EnumMemberAttribute")?.NamedArguments.FirstOrDefault().Value.Value as string;
            foreach (var name in options.FormerNames.Prepend(wireName ?? field.Name))
            {
                if (names.TryGetValue(name, out var other) && !Equals(other.ConstantValue, field.ConstantValue))
                {
                    model.Report(field, Descriptors.DuplicateKey, ModelParser.NameOf(other), ModelParser.NameOf(field), name);
                }

                names[name] = field;
            }

            members.Add($"({type.Source}.@{field.Name}, {options.Describe(field.Name, field.Name, [.. options.FormerNames], wireName)}),\n");
        }

        return $"new ({type.Source}, global::QueryHtmx.QueryProperty)[]\n{{\n{string.Concat(members)}}}";
    }

    private static string FormatOf(MemberOptions options) => Formats.ElementAtOrDefault(options.Value("Format") as int? ?? 0) ?? Formats[0];

    private static bool FormatsItself(ITypeSymbol type) => type.Implements("System.IFormattable")
        || type.SelfAndBases.TakeWhile(owner => owner.SpecialType is not (SpecialType.System_Object or SpecialType.System_ValueType))
            .Any(owner => owner.GetMembers("ToString").Any(method => method is IMethodSymbol { IsOverride: true, IsImplicitlyDeclared: false }));

    private string? ResolveNotNullable(ITypeSymbol type, MemberOptions options) => Chosen(type, options) ?? type switch
    {
        _ when options.Has("Format") && FormatFits(options, type) => $"{Codecs}.{FormatOf(options)}{(type.PlainName == "System.DateOnly" ? "" : $"<{type.Source}>")}()",
        _ when type.IsBuiltIn => $"{Codecs}.For<{type.Source}>()",
        { TypeKind: TypeKind.Enum } => $"{Codecs}.ForEnum({MembersOf(type)})",
        _ when type.Implements("System.IParsable", type) && FormatsItself(type) => $"{Codecs}.ForParsable<{type.Source}>()",
        _ => null,
    };

    private string? Chosen(ITypeSymbol type, MemberOptions options)
    {
        if (options.Type("Json") is { } context)
        {
            // The context's members are another generator's output, so only the compiler can see whether it lists the type.
            return $"{Codecs}.Json((global::System.Text.Json.Serialization.Metadata.JsonTypeInfo<{type.Source}>){context.Source}.Default.Options.GetTypeInfo(typeof({type.Source})))";
        }

        return OwnCodec(type, options) is { } found ? $"new {found.Source}()" : null;
    }

    private INamedTypeSymbol? OwnCodec(ITypeSymbol type, MemberOptions options)
    {
        var registered = model.Type.SelfAndBases.Concat<ISymbol>([model.Type.ContainingAssembly, type]).SelectMany(owner => owner.GetAttributes())
            .Where(attribute => attribute.AttributeClass?.PlainName == "QueryHtmx.QueryCodecAttribute")
            .Select(attribute => attribute.ConstructorArguments.FirstOrDefault().Value as INamedTypeSymbol)
            .ToList();
        foreach (var unusable in registered.Where(codec => codec is not null && TargetOf(codec) is null))
        {
            model.Report(unusable!, Descriptors.OptionDoesNotFit, ModelParser.NameOf(model.Type), unusable!.Name, "[QueryCodec]", "a QueryCodec<T> with a parameterless constructor");
        }

        var candidates = options.Has("Format") ? [options.Type("Codec")] : registered.Prepend(options.Type("Codec"));
        return candidates.FirstOrDefault(codec => type.Is(TargetOf(codec)));
    }
}
