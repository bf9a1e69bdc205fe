using Microsoft.CodeAnalysis;

namespace QueryHtmx.Generator.Parse;

/// <summary>A public property, and how it can be given a value.</summary>
internal sealed record Member(IPropertySymbol Property, IParameterSymbol? Parameter, bool HasSetter, IReadOnlyList<AttributeData> Attributes)
{
    public bool CanBeSet => HasSetter || Parameter is not null;

    /// <summary>Whether it holds state, as opposed to being worked out from other properties.</summary>
    public bool IsStored => Property.ContainingType.GetMembers().OfType<IFieldSymbol>().Any(backing => SymbolEqualityComparer.Default.Equals(backing.AssociatedSymbol, Property));
}

/// <summary>Finds a type's properties, and the constructor to make it with.</summary>
internal static class ObjectShape
{
    /// <summary>The properties, inherited ones first. Null where no constructor takes only the type's own properties.</summary>
    public static List<Member>? MembersOf(INamedTypeSymbol type, Func<ISymbol, bool> isAccessible)
    {
        var properties = type.SelfAndBases.Reverse()
            .SelectMany(owner => owner.GetMembers().OfType<IPropertySymbol>())
            .Where(property => property is { IsStatic: false, IsIndexer: false, DeclaredAccessibility: Accessibility.Public, GetMethod: not null })
            .GroupBy(property => property.Name)
            .Select(versions => (Property: versions.Last(), Attributes: versions.Reverse().SelectMany(version => version.GetAttributes().Concat(PositionalAttributes(version)))))
            .ToList();
        bool HasSetter(IPropertySymbol property) => property.SetMethod is { } setter && isAccessible(setter);

        // A struct's implicit constructor comes last, since it skips the defaults of a positional one.
        var constructor = type.InstanceConstructors
            .Where(candidate => isAccessible(candidate) && candidate.Parameters.All(parameter => properties.Any(found => Sets(parameter, found.Property))))
            .OrderByDescending(candidate => properties.Count(found => !HasSetter(found.Property) && candidate.Parameters.Any(parameter => Sets(parameter, found.Property))))
            .ThenBy(candidate => type.IsValueType && candidate.Parameters.IsEmpty && candidate.IsImplicitlyDeclared)
            .ThenBy(candidate => candidate.Parameters.Length)
            .FirstOrDefault();

        return constructor is null ? null : [.. properties.Select(found =>
            new Member(found.Property, constructor.Parameters.FirstOrDefault(parameter => Sets(parameter, found.Property)), HasSetter(found.Property), [.. found.Attributes]))];
    }

    private static bool Sets(IParameterSymbol parameter, IPropertySymbol property) =>
        parameter.Name.Equals(property.Name, StringComparison.OrdinalIgnoreCase) && parameter.Type.Is(property.Type);

    /// <summary>An attribute on a positional record's parameter is meant for the property.</summary>
    private static IEnumerable<AttributeData> PositionalAttributes(IPropertySymbol property) => property.ContainingType.InstanceConstructors
        .SelectMany(constructor => constructor.Parameters).Where(parameter => Sets(parameter, property)).SelectMany(parameter => parameter.GetAttributes());
}
