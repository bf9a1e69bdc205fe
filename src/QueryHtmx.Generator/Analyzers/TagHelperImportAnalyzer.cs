using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using QueryHtmx.Generator.Diagnostics;

namespace QueryHtmx.Generator.Analyzers;

/// <summary>Reports a view that uses our tag helpers where no <c>@addTagHelper</c> brings them in. Razor would pass them through in silence.</summary>
[DiagnosticAnalyzer(LanguageNames.CSharp)]
public sealed class TagHelperImportAnalyzer : DiagnosticAnalyzer
{
    private static readonly Regex Comment = new(@"@\*.*?\*@", RegexOptions.Singleline);
    private static readonly Regex Use = new(@"<(?<name>query-scripts)\b|<\w+\s([^<>]*\s)?(?<name>query-(for|to|region|pager|chips|choices|sort|set|toggle|clear|issues?|dialog))[\s=>]");
    private static readonly Regex Import = new(@"@addTagHelper\s+""?[^,\r\n]+,\s*QueryHtmx\b");

    /// <inheritdoc/>
    public override ImmutableArray<DiagnosticDescriptor> SupportedDiagnostics { get; } = [Descriptors.TagHelpersNotAdded];

    /// <inheritdoc/>
    public override void Initialize(AnalysisContext context)
    {
        context.ConfigureGeneratedCodeAnalysis(GeneratedCodeAnalysisFlags.None);
        context.EnableConcurrentExecution();
        context.RegisterAdditionalFileAction(Analyze);
    }

    private static void Analyze(AdditionalFileAnalysisContext context)
    {
        var view = context.AdditionalFile;
        if (!view.Path.EndsWith(".cshtml", StringComparison.OrdinalIgnoreCase) || Use.Match(Code(view)).Groups["name"] is not { Success: true } use)
        {
            return;
        }

        var imports = context.Options.AdditionalFiles.Where(file => Path.GetFileName(file.Path).Equals("_ViewImports.cshtml", StringComparison.OrdinalIgnoreCase)
            && view.Path.StartsWith(file.Path[..^"_ViewImports.cshtml".Length], StringComparison.Ordinal));
        if (!imports.Append(view).Any(file => Import.IsMatch(Code(file))))
        {
            var span = new TextSpan(use.Index, use.Length);
            context.ReportDiagnostic(Diagnostic.Create(Descriptors.TagHelpersNotAdded, Location.Create(view.Path, span, view.GetText()!.Lines.GetLinePositionSpan(span)), use.Value));
        }
    }

    /// <summary>The file's text with its comments blanked, so that positions stay.</summary>
    private static string Code(AdditionalText file) => Comment.Replace(file.GetText()?.ToString() ?? "", comment => new string(' ', comment.Length));
}
