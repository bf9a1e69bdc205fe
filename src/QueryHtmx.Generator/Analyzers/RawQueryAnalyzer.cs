using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Operations;
using QueryHtmx.Generator.Diagnostics;
using QueryHtmx.Generator.Parse;

namespace QueryHtmx.Generator.Analyzers;

/// <summary>Suggests the model's property where code reads <c>Request.Query["key"]</c> for a key that a model owns.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class RawQueryAnalyzer : DiagnosticAnalyzer
{
    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Descriptors.RawQueryAccess];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        // Razor views are generated code.
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.Analyze | GeneratedCodeAnalysisFlags.ReportDiagnostics);
        context.EnableConcurrentExecution();
        context.RegisterCompilationStartAction(start =>
        {
            var owners = new Lazy<ILookup<string, IPropertySymbol>>(() => Owners(start.Compilation));
            start.RegisterOperationAction(operation => Analyze(operation, owners), OperationKind.PropertyReference, OperationKind.Invocation);
        });
    }

    private static void Analyze(OperationAnalysisContext context, Lazy<ILookup<string, IPropertySymbol>> owners)
    {
        var (instance, arguments) = context.Operation switch
        {
            IPropertyReferenceOperation indexer => (indexer.Instance, indexer.Arguments),
            IInvocationOperation call => (call.Instance, call.Arguments),
            _ => (null, []),
        };
        if (arguments.FirstOrDefault()?.Value.ConstantValue.Value is string key
            && instance?.Type?.PlainName == "Microsoft.AspNetCore.Http.IQueryCollection"
            && owners.Value[key].FirstOrDefault() is { } owner)
        {
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.RawQueryAccess, context.Operation.Syntax.GetLocation(), key, ModelParser.NameOf(owner)));
        }
    }

    private static ILookup<string, IPropertySymbol> Owners(Compilation compilation) => compilation.GetSymbolsWithName(_ => true, SymbolFilter.Type)
        .OfType<INamedTypeSymbol>()
        .Where(type => type.GetAttributes().Find(KnownTypes.QueryModel) is not null)
        .SelectMany(type =>
        {
            var parser = new ModelParser(type, compilation);
            parser.Parse();
            return parser.Keys;
        })
        .ToLookup(taken => taken.Key, taken => taken.Owner, StringComparer.OrdinalIgnoreCase);
}
