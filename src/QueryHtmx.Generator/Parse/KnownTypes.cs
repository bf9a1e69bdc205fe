using Microsoft.CodeAnalysis;

namespace QueryHtmx.Generator.Parse;

/// <summary>The types that the generator knows by name, and questions about types.</summary>
internal static class KnownTypes
{
    public const string QueryModel = "QueryHtmx.QueryModelAttribute";
    public const string Query = "QueryHtmx.QueryAttribute";
    public const string Validation = "System.ComponentModel.DataAnnotations.ValidationAttribute";
    public const string Range = "System.ComponentModel.DataAnnotations.RangeAttribute";
    public const string Required = "System.ComponentModel.DataAnnotations.RequiredAttribute";

    private static readonly SymbolDisplayFormat NameOnly = new(typeQualificationStyle: SymbolDisplayTypeQualificationStyle.NameAndContainingTypesAndNamespaces);

    private static readonly HashSet<string> Integers =
        [.. "SByte Byte Int16 UInt16 Int32 UInt32 Int64 UInt64 Int128 UInt128 IntPtr UIntPtr Numerics.BigInteger".Split(' ').Select(name => "System." + name), "nint", "nuint"];

    private static readonly HashSet<string> OtherBuiltIns =
        [.. "String Boolean Decimal Double Single Half Guid DateOnly TimeOnly DateTime DateTimeOffset TimeSpan".Split(' ').Select(name => "System." + name)];

    extension(ITypeSymbol type)
    {
        /// <summary>Its namespace and name, without type arguments.</summary>
        public string PlainName => type.OriginalDefinition.WithNullableAnnotation(NullableAnnotation.None).ToDisplayString(NameOnly);

        /// <summary>How generated code spells it.</summary>
        public string Source => type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat);

        public bool IsNullableValue => type.OriginalDefinition.SpecialType == SpecialType.System_Nullable_T;

        public bool IsNullableReference => type.IsReferenceType && type.NullableAnnotation == NullableAnnotation.Annotated;

        public ITypeSymbol NotNullable => type.IsNullableValue ? ((INamedTypeSymbol)type).TypeArguments[0] : type;

        public bool IsInteger => Integers.Contains(type.PlainName);

        public bool IsBuiltIn => type.IsInteger || OtherBuiltIns.Contains(type.PlainName);

        public bool IsText => type.SpecialType == SpecialType.System_String;

        public bool IsFlags => type.TypeKind == TypeKind.Enum && type.GetAttributes().Find("System.FlagsAttribute") is not null;

        public IEnumerable<ITypeSymbol> SelfAndBases
        {
            get
            {
                for (var current = type; current is not null; current = current.BaseType)
                {
                    yield return current;
                }
            }
        }

        public bool Is(ITypeSymbol? other) => SymbolEqualityComparer.Default.Equals(type, other);

        public INamedTypeSymbol? Base(string plainName) => type.SelfAndBases.FirstOrDefault(current => current.PlainName == plainName) as INamedTypeSymbol;

        public bool Implements(string plainName, ITypeSymbol? argument = null) =>
            type.AllInterfaces.Any(face => face.PlainName == plainName && (argument is null || argument.Is(face.TypeArguments.FirstOrDefault())));
    }

    public static AttributeData? Find(this IEnumerable<AttributeData> attributes, string plainName) =>
        attributes.FirstOrDefault(attribute => attribute.AttributeClass?.Base(plainName) is not null);
}
