using Microsoft.CodeAnalysis;

namespace QueryHtmx.Generator.Diagnostics;

/// <summary>Every diagnostic. Each has a section in docs/diagnostics.md.</summary>
internal static class Descriptors
{
    public static readonly DiagnosticDescriptor NotPartial = Describe(
        "QH0001", "A query model must be partial", "Code is generated into '{0}', so '{1}' must be partial. Add the partial modifier to it.");

    public static readonly DiagnosticDescriptor UnsupportedType = Describe(
        "QH0002",
        "The type cannot be written in a URL",
        "'{0}' has the type '{1}', which cannot be written in a URL. Give it [Query(Codec = ...)] or [Query(Json = ...)], give the type IParsable<T> and a ToString, or leave it out with [Query(Ignore = true)].");

    public static readonly DiagnosticDescriptor DuplicateKey = Describe(
        "QH0003", "Two members share a name in the URL", "'{0}' and '{1}' both use '{2}', and names match in any case. Give one of them another with [Query(\"name\")].");

    public static readonly DiagnosticDescriptor ReservedKey = Describe(
        "QH0004", "The key is reserved", "'{0}' cannot use the key '{1}', since {2}. Give it another with [Query(\"name\")].");

    public static readonly DiagnosticDescriptor RecursiveModel = Describe(
        "QH0005", "The model contains itself", "'{0}' puts '{1}' inside itself, so its keys would never end. Write it as one value with [Query(Json = ...)], or leave it out with [Query(Ignore = true)].");

    public static readonly DiagnosticDescriptor OptionDoesNotFit = Describe(
        "QH0006", "The option does not fit the type", "{2} does not fit '{0}', of the type '{1}': it needs {3}. Remove it, or change what it is on.");

    public static readonly DiagnosticDescriptor RawQueryAccess = Describe(
        "QH0007", "Read the key from its model", "The key '{0}' belongs to '{1}'. Read that property, which is parsed and validated, instead of Request.Query.", DiagnosticSeverity.Info);

    public static readonly DiagnosticDescriptor CannotCreate = Describe(
        "QH0008", "The model cannot be created", "'{0}' cannot be created from a URL: {1}");

    public static readonly DiagnosticDescriptor TagHelpersNotAdded = Describe(
        "QH0009", "QueryHtmx's tag helpers are not added", "'{0}' will be sent to the browser as it stands. Add '@addTagHelper *, QueryHtmx' to _ViewImports.cshtml.", DiagnosticSeverity.Warning);

    public static readonly DiagnosticDescriptor CannotBind = Describe(
        "QH0010", "[BindQuery] cannot bind this member", "[BindQuery] cannot bind '{0}': {1}");

    private static DiagnosticDescriptor Describe(string id, string title, string message, DiagnosticSeverity severity = DiagnosticSeverity.Error) =>
        new(id, title, message, "QueryHtmx", severity, isEnabledByDefault: true);
}
