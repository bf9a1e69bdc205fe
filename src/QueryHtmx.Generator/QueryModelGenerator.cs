using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using QueryHtmx.Generator.Emit;
using QueryHtmx.Generator.Parse;

namespace QueryHtmx.Generator;

/// <summary>Describes each <c>[QueryModel]</c> to Core, which holds the rules for reading and writing it.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class QueryModelGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        var parsed = context.SyntaxProvider.ForAttributeWithMetadataName(
            KnownTypes.QueryModel,
            static (node, _) => node is TypeDeclarationSyntax,
            static (target, _) => new ModelParser((INamedTypeSymbol)target.TargetSymbol, target.SemanticModel.Compilation).Parse());

        // Apart from the source, since diagnostics hold positions, which move whenever a line is added above them.
        context.RegisterSourceOutput(
            parsed.SelectMany(static (result, _) => result.Problems),
            static (output, problem) => output.ReportDiagnostic(problem.ToDiagnostic()));

        context.RegisterSourceOutput(
            parsed.Select(static (result, _) => result.Model).Where(static model => model is not null),
            static (output, model) => output.AddSource(model!.FileName, ModelEmitter.Emit(model)));
    }
}
