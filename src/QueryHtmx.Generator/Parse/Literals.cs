using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace QueryHtmx.Generator.Parse;

/// <summary>Writes constants and attributes back as C#, so that Core gets them without reflection.</summary>
internal static class Literals
{
    public static string Text(string value) => SymbolDisplay.FormatLiteral(value, quote: true);

    public static string New(AttributeData attribute) =>
        New(attribute.AttributeClass!.Source, attribute.ConstructorArguments.Select(Constant), attribute.NamedArguments.Select(named => (named.Key, Constant(named.Value))));

    public static string New(string type, IEnumerable<string> arguments, IEnumerable<(string Name, string Value)> properties)
    {
        var initializer = string.Join(", ", properties.Select(property => $"{property.Name} = {property.Value}"));
        return $"new {type}({string.Join(", ", arguments)}){(initializer == "" ? "" : $" {{ {initializer} }}")}";
    }

    public static string Constant(TypedConstant constant) => constant.Kind switch
    {
        _ when constant.IsNull => constant.Type is null ? "null" : $"({constant.Type.Source})null",
        TypedConstantKind.Array => $"new {constant.Type!.Source} {{ {string.Join(", ", constant.Values.Select(Constant))} }}",
        TypedConstantKind.Type => $"typeof({((ITypeSymbol)constant.Value!).Source})",
        _ => Value(constant.Value, constant.Type!),
    };

    public static string Value(object? value, ITypeSymbol type) => value switch
    {
        null => $"default({type.Source})",
        string text => Text(text),
        bool or char or int when type.NotNullable.TypeKind != TypeKind.Enum => SymbolDisplay.FormatPrimitive(value, quoteStrings: true, useHexadecimalNumbers: false)!,
        double or float => $"({type.Source})({Floating(Convert.ToDouble(value, CultureInfo.InvariantCulture))})",
        _ => $"({type.Source})({Convert.ToString(value, CultureInfo.InvariantCulture)}{(value is decimal ? "M" : "")})",
    };

    private static string Floating(double value) =>
        double.IsNaN(value) ? "double.NaN"
        : double.IsInfinity(value) ? value > 0 ? "double.PositiveInfinity" : "double.NegativeInfinity"
        : value.ToString("R", CultureInfo.InvariantCulture) + "D";
}
