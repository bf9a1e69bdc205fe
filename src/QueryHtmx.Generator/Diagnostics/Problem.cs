using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;
using QueryHtmx.Generator.Model;

namespace QueryHtmx.Generator.Diagnostics;

/// <summary>A diagnostic as plain values, which the pipeline can cache.</summary>
internal sealed record Problem(DiagnosticDescriptor Descriptor, string File, TextSpan Span, LinePositionSpan Lines, EquatableList<string> Arguments)
{
    public static Problem At(Location location, DiagnosticDescriptor descriptor, string[] arguments) =>
        new(descriptor, location.SourceTree?.FilePath ?? "", location.SourceSpan, location.GetLineSpan().Span, new(arguments));

    public Diagnostic ToDiagnostic() => Diagnostic.Create(Descriptor, Location.Create(File, Span, Lines), [.. Arguments]);
}
