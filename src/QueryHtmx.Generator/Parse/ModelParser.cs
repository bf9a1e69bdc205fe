using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QueryHtmx.Generator.Diagnostics;
using QueryHtmx.Generator.Model;

namespace QueryHtmx.Generator.Parse;

/// <summary>Reads one <c>[QueryModel]</c> type, and holds what its schemas share.</summary>
internal sealed class ModelParser(INamedTypeSymbol type, Compilation compilation)
{
    private readonly List<Problem> _problems = [];
    private readonly List<SchemaSpec> _schemas = [];

    public INamedTypeSymbol Type => type;

    public CodecResolver Codecs => field ??= new(this);

    /// <summary>The models that are being read, outermost first.</summary>
    public Stack<ITypeSymbol> Enclosing { get; } = [];

    /// <summary>The model's keys, once it is parsed.</summary>
    public IEnumerable<(string Key, IPropertySymbol Owner)> Keys { get; private set; } = [];

    public static string NameOf(ISymbol symbol) => symbol is ITypeSymbol ? symbol.Name : $"{symbol.ContainingType.Name}.{symbol.Name}";

    public ParseResult Parse()
    {
        List<INamedTypeSymbol> nesting = [];
        for (var current = type; current is not null; current = current.ContainingType)
        {
            nesting.Insert(0, current);
        }

        foreach (var closed in nesting.Where(current => !IsPartial(current)))
        {
            Report(closed, Descriptors.NotPartial, type.Name, closed.Name);
        }

        if (type.IsAbstract || type.IsStatic || nesting.Exists(current => current.IsGenericType || current.IsFileLocal))
        {
            Report(type, Descriptors.CannotCreate, type.Name, "it is abstract, static, generic or file-local. Put [QueryModel] on a plain type, which may derive from this one.");
        }
        else
        {
            var attribute = type.GetAttributes().Find(KnownTypes.QueryModel)!;
            var prefix = attribute.NamedArguments.FirstOrDefault(option => option.Key == "Prefix").Value.Value as string ?? "";
            var parser = new SchemaParser(this, isUnprefixed: prefix is "" or "*");
            Add(parser.Parse(type));
            string Whole(string key) => prefix.EndsWith("*", StringComparison.Ordinal) ? prefix.TrimEnd('*') + key : KeyRegistry.Join(prefix, key);
            Keys = parser.Keys.Keys.Select(taken => (Whole(taken.Key), taken.Owner));
        }

        return new(_problems.Count > 0 ? null : Describe(nesting), new(_problems.Distinct()));
    }

    /// <summary>Adds a schema, and returns the expression for it.</summary>
    public string Add(SchemaSpec? schema)
    {
        if (schema is null)
        {
            return "null";
        }

        _schemas.Add(schema with { Name = $"QuerySchema{_schemas.Count}" });
        return _schemas[^1].Name + ".Schema";
    }

    public bool IsAccessible(ISymbol symbol) => compilation.IsSymbolAccessibleWithin(symbol, type);

    public bool CanCreate(INamedTypeSymbol? other) =>
        other is { IsAbstract: false, IsUnboundGenericType: false } && other.InstanceConstructors.Any(constructor => constructor.Parameters.IsEmpty && IsAccessible(constructor));

    public void Report(ISymbol at, DiagnosticDescriptor descriptor, params string[] arguments) =>
        _problems.Add(Problem.At(at.Locations.Concat(type.Locations).First(location => location.IsInSource), descriptor, arguments));

    private static bool IsPartial(INamedTypeSymbol symbol) =>
        symbol.DeclaringSyntaxReferences.Any(reference => reference.GetSyntax() is TypeDeclarationSyntax declaration && declaration.Modifiers.Any(SyntaxKind.PartialKeyword));

    private static string Declare(INamedTypeSymbol symbol) => (symbol.IsRecord, symbol.TypeKind) switch
    {
        (true, TypeKind.Struct) => "record struct",
        (true, _) => "record",
        (_, TypeKind.Struct) => "struct",
        (_, TypeKind.Interface) => "interface",
        _ => "class",
    };

    private ModelSpec Describe(List<INamedTypeSymbol> nesting) => new(
        FileName: type.PlainName.Replace("@", "") + ".g.cs",
        Namespace: type.ContainingNamespace.IsGlobalNamespace ? null : type.ContainingNamespace.ToDisplayString(),
        Declarations: new(nesting.Select(current => $"partial {Declare(current)} @{current.Name}")),
        Type: type.Source,
        HidesBaseModel: type.SelfAndBases.Skip(1).Any(parent => parent.GetAttributes().Find(KnownTypes.QueryModel) is not null),
        TakenNames: new(type.SelfAndBases.SelectMany(owner => owner.GetMembers()).OfType<IPropertySymbol>().Select(property => property.Name).Intersect(["Read", "ToQueryString", "ToUrl"])),
        BindsInMinimalApis: compilation.GetTypeByMetadataName("QueryHtmx.QueryParameter") is not null,
        Schemas: new(_schemas));
}
