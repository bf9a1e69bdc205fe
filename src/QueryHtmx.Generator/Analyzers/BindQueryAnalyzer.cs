using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using QueryHtmx.Generator.Diagnostics;
using QueryHtmx.Generator.Parse;

namespace QueryHtmx.Generator.Analyzers;

/// <summary>Reports <c>[BindQuery]</c> on a member that it cannot fill.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class BindQueryAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Descriptors.CannotBind];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterSymbolAction(Analyze, SymbolKind.Property, SymbolKind.Parameter);
    }

    private static void Analyze(SymbolAnalysisContext context)
    {
        var member = context.Symbol;
        if (member.GetAttributes().Find("QueryHtmx.BindQueryAttribute") is null)
        {
            return;
        }

        var type = (member as IPropertySymbol)?.Type ?? ((IParameterSymbol)member).Type;
        var isModel = type.TypeKind is TypeKind.TypeParameter or TypeKind.Error || type.GetAttributes().Find(KnownTypes.QueryModel) is not null;
        var mend = !isModel ? $"'{type.Name}' is not a query model. Put [QueryModel] on that type."
            : member is IPropertySymbol and not { IsStatic: false, DeclaredAccessibility: Accessibility.Public, GetMethod: not null, SetMethod: not null }
                ? "it cannot be read and set. Make it a public instance property with { get; set; }."
            : null;
        if (mend is not null)
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.CannotBind, member.Locations[0], member.Name, mend));
        }
    }
}
