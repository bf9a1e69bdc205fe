using Microsoft.CodeAnalysis;

namespace QueryHtmx.Generator.Parse;

/// <summary>What the attributes say about a property or an enum member, with what it inherits from the property around it.</summary>
internal sealed class MemberOptions
{
    private static readonly string[] NotInherited = ["FormerNames", "Codec", "Json", "Compress", "Comparer", "List", "Separator", "Ignore", "Lookup"];
    private static readonly string[] ResolvedHere = ["FormerNames", "Codec", "Json", "Comparer"];
    private static readonly string[] ForCore = [KnownTypes.Validation, "System.ComponentModel.DataAnnotations.DisplayAttribute", "System.ComponentModel.DisplayNameAttribute"];

    private readonly SortedDictionary<string, TypedConstant> _options = new(StringComparer.Ordinal);

    public MemberOptions(IReadOnlyList<AttributeData> attributes, MemberOptions? outer = null)
    {
        var query = attributes.Find(KnownTypes.Query);
        Name = query?.ConstructorArguments.FirstOrDefault().Value as string;
        Own = [.. query?.NamedArguments.Select(option => option.Key) ?? []];
        foreach (var option in (outer?._options.Where(option => !NotInherited.Contains(option.Key)) ?? []).Concat(query?.NamedArguments ?? []))
        {
            _options[option.Key] = option.Value;
        }

        // A [Range] on a nested model, such as a QueryRange, is meant for the values in it.
        Attributes = [.. attributes.Where(attribute => ForCore.Any(name => attribute.AttributeClass?.Base(name) is not null))];
        if (Attributes.Find(KnownTypes.Range) is null && outer?.Attributes.Find(KnownTypes.Range) is { } range)
        {
            Attributes.Add(range);
        }
    }

    public string? Name { get; }

    /// <summary>The options that are written on this very member.</summary>
    public HashSet<string> Own { get; }

    public List<AttributeData> Attributes { get; }

    public IEnumerable<string> FormerNames => Get("FormerNames") is { IsNull: false } names ? names.Values.Select(name => name.Value).OfType<string>() : [];

    public bool Has(string option) => Value(option) is not (null or false or 0 or '\0');

    public object? Value(string option) => Get(option) is { Kind: not TypedConstantKind.Array } constant ? constant.Value : null;

    public INamedTypeSymbol? Type(string option) => Value(option) as INamedTypeSymbol;

    /// <summary>The expression for a <c>QueryProperty</c>.</summary>
    public string Describe(string key, string path, IReadOnlyCollection<string> formerKeys, string? wireName = null, bool allowsNull = false, bool isRequired = false, bool isEntry = false)
    {
        var options = _options.Where(option => !ResolvedHere.Contains(option.Key)).Select(option => (option.Key, Literals.Constant(option.Value))).ToList();
        if (formerKeys.Count > 0)
        {
            options.Add(("FormerNames", $"new[] {{ {string.Join(", ", formerKeys.Select(Literals.Text))} }}"));
        }

        List<string> arguments =
        [
            Literals.Text(key), Literals.Text(path), Literals.New("global::" + KnownTypes.Query, wireName is null ? [] : [Literals.Text(wireName)], options),
            .. Attributes.Where(attribute => !isEntry || !CountsEntries(attribute)).Select(Literals.New),
        ];
        if (isRequired && Attributes.Find(KnownTypes.Required) is null)
        {
            arguments.Add($"new global::{KnownTypes.Required}()");
        }

        return Literals.New("global::QueryHtmx.QueryProperty", arguments, allowsNull ? [("AllowsNull", "true")] : []);
    }

    /// <summary>On a dictionary, a length is the number of its entries, and says nothing of each one.</summary>
    private static bool CountsEntries(AttributeData attribute) =>
        attribute.AttributeClass?.Name is "MinLengthAttribute" or "MaxLengthAttribute" or "LengthAttribute";

    private TypedConstant? Get(string option) => _options.TryGetValue(option, out var value) ? value : null;
}
