using Microsoft.CodeAnalysis;

namespace QueryHtmx.Tests;

public class GenerationTests
{
    [Theory]
    [InlineData("[QueryModel] partial record Q;")]
    [InlineData("namespace A.@class { partial struct Outer { [QueryModel] private partial record @event(int @int, string URLPath); } }")]
    [InlineData("namespace A { [QueryModel] partial record Q(int X); } namespace B { [QueryModel] partial record Q(int X); }")]
    [InlineData("[QueryModel(Prefix = \"f\")] partial record Q(string Handler, int Schema, int Field0, int Defaults);")]
    [InlineData("[QueryModel] partial record Q([Display(Name = \"a\\\"{\\n\"), Query(\"é }\")] string A = \"}\\\\\", float B = 0.1f, char C = '\\'', long D = long.MinValue, double? E = double.NaN, DateTime F = default, byte G = 1);")]
    [InlineData("[QueryModel] partial class Q { public required string A { get; init; } public required N B { get; init; } public int C { get; private set; } } class N { public required int[] X { get; set; } }")]
    [InlineData("[QueryModel] partial record Q(ISet<int> A, IList<int?> B, IEnumerable<Guid> C, SortedSet<string> D, IDictionary<string, int?> E, System.Collections.Frozen.FrozenSet<int> F, SortedDictionary<string, E> G, nint H); enum E : byte { X }")]
    [InlineData("[QueryModel] partial record Q([Range(0, 5), Query(Clamp = true)] QueryRange<int>? A, List<QueryRange<DateOnly>> B, [Query(Format = QueryFormat.UnixSeconds)] QueryRange<DateTime> C);")]
    [InlineData("[assembly: QueryCodec(typeof(C))] [QueryModel] partial record Q(Uri A, Uri[] B); class C : QueryCodec<Uri> { public override QueryValue<Uri> Read(ReadOnlySpan<char> t) => Reject(\"\"); public override string Write(Uri v) => \"\"; }")]
    [InlineData("abstract record B { public virtual int X { get; init; } } [QueryModel] partial record Q : B { [Query(\"y\")] public override int X { get; init; } } [QueryModel] partial record R : Q;")]
    public async Task Unusual_models_compile_without_a_warning(string source) => Assert.Empty(await TestCompiler.DiagnoseAsync(source));

    [Fact]
    public void With_100_models_an_unrelated_edit_regenerates_nothing() => Assert.Equal(0, Regenerated("class Other { int _added; }", Model(0)));

    [Fact]
    public void Moving_a_model_within_its_file_regenerates_nothing() => Assert.Equal(0, Regenerated("class Other;", "\n\n// A comment\n" + Model(0)));

    [Fact]
    public void Editing_a_model_regenerates_only_that_one() => Assert.Equal(1, Regenerated("class Other;", Model(0).Replace("= 1", "= 2")));

    private static string Model(int number) =>
        $"[QueryModel] partial record Q{number}([Query(\"q\")] string Search, DayOfWeek[] Days, QueryRange<int>? Price, [Range(1, 9)] int Page = 1);";

    private static int Regenerated(string other, string firstModel)
    {
        SyntaxTree[] trees = [TestCompiler.Parse("class Other;"), .. Enumerable.Range(0, 100).Select(number => TestCompiler.Parse(Model(number), $"Q{number}.cs"))];
        var compilation = TestCompiler.Compile(trees);
        var edited = compilation.ReplaceSyntaxTree(trees[0], TestCompiler.Parse(other)).ReplaceSyntaxTree(trees[1], TestCompiler.Parse(firstModel, "Q0.cs"));
        var result = TestCompiler.Driver().RunGenerators(compilation).RunGenerators(edited).GetRunResult().Results[0];
        Assert.Equal(100, result.GeneratedSources.Length);
        return result.TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs).Count(output => output.Reason != IncrementalStepRunReason.Cached);
    }
}
