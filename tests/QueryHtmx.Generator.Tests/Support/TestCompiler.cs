using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Text;
using QueryHtmx.Generator;
using QueryHtmx.Generator.Analyzers;

namespace QueryHtmx.Tests;

internal static class TestCompiler
{
    private const string Usings = "using System; using System.Collections.Generic; using System.ComponentModel.DataAnnotations; using QueryHtmx;\n";

    private static readonly MetadataReference[] References =
        [.. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator).Where(path => !Path.GetFileName(path).Contains("Generator")).Select(path => MetadataReference.CreateFromFile(path))];

    public static SyntaxTree Parse(string source, string path = "Source.cs") => CSharpSyntaxTree.ParseText(Usings + source, path: path);

    public static CSharpCompilation Compile(params IEnumerable<SyntaxTree> trees) =>
        CSharpCompilation.Create("Test", trees, References, new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable));

    public static GeneratorDriver Driver() => CSharpGeneratorDriver.Create([new QueryModelGenerator().AsSourceGenerator()], driverOptions: new(default, trackIncrementalGeneratorSteps: true));

    /// <summary>Every diagnostic of the generator, the analyzers and the compiler, as its id and the text that it points at.</summary>
    public static async Task<List<(string Where, string Message)>> DiagnoseAsync(string source, params (string Path, string Text)[] views)
    {
        Driver().RunGeneratorsAndUpdateCompilation(Compile(Parse(source)), out var compilation, out var generated);
        var analyzed = await compilation
            .WithAnalyzers([new RawQueryAnalyzer(), new BindQueryAnalyzer(), new TagHelperImportAnalyzer()], new AnalyzerOptions([.. views.Select(view => new View(view.Path, view.Text))]))
            .GetAllDiagnosticsAsync();
        return [.. generated.Concat(analyzed).Where(diagnostic => diagnostic.Severity > DiagnosticSeverity.Hidden).Select(diagnostic =>
        {
            var (file, span) = (diagnostic.Location.GetLineSpan().Path, diagnostic.Location.SourceSpan);
            var text = diagnostic.Location.SourceTree?.ToString() ?? Array.Find(views, view => view.Path == file).Text ?? Usings + source;
            return ($"{diagnostic.Id} {text.Substring(span.Start, span.Length)}", diagnostic.GetMessage(System.Globalization.CultureInfo.InvariantCulture));
        })];
    }

    private sealed class View(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }
}
