namespace QueryHtmx.Tests;

public class DiagnosticTests
{
    [Theory]
    [InlineData("[QueryModel] record Q(int A);", "QH0001 Q", "Add the partial modifier")]
    [InlineData("class Outer { [QueryModel] partial record Q(int A); }", "QH0001 Outer", "'Outer' must be partial")]
    [InlineData("[QueryModel] partial record Q(System.IO.Stream A);", "QH0002 A", "'Q.A' has the type 'System.IO.Stream'")]
    [InlineData("[QueryModel] partial record Q(object A);", "QH0002 A", "[Query(Ignore = true)]")]
    [InlineData("[QueryModel] partial record Q(int[][] A);", "QH0002 A", "[Query(Json = ...)]")]
    [InlineData("[QueryModel] partial record Q(Dictionary<int, int> A);", "QH0002 A", "Dictionary<int, int>")]
    [InlineData("[QueryModel] partial record Q(int A, [Query(\"A\")] int B);", "QH0003 B", "'Q.A' and 'Q.B' both use 'A'")]
    [InlineData("[QueryModel] partial record Q(int A, [Query(FormerNames = [\"a\"])] int B);", "QH0003 B", "both use 'a'")]
    [InlineData("[QueryModel] partial record Q(Dictionary<string, int> A, [Query(\"a.x\")] int B);", "QH0003 B", "both use 'a.x'")]
    [InlineData("[QueryModel] partial record Q(E A); enum E { X, [Query(\"x\")] Y }", "QH0003 Y", "'E.X' and 'E.Y'")]
    [InlineData("[QueryModel] partial record Q(string Handler);", "QH0004 Handler", "cannot use the key 'handler'")]
    [InlineData("[QueryModel] partial record Q([Query(\"__step\")] int A);", "QH0004 A", "cannot use the key '__step'")]
    [InlineData("enum E { A, [Query(Ignore = true)] B } [QueryModel] partial record Q(E Kind);", "QH0006 B", "only a name and FormerNames")]
    [InlineData("[QueryModel] partial record Q([Query(\"a[]\")] int A);", "QH0004 A", "brackets")]
    [InlineData("[QueryModel] partial record Q([Query(\"\")] int A);", "QH0004 A", "nested model")]
    [InlineData("[QueryModel] partial record Q(int A, Q? Next);", "QH0005 Next", "puts 'Q' inside itself")]
    [InlineData("[QueryModel] partial record Q(N A); record N(List<Q> All);", "QH0005 All", "'N.All'")]
    [InlineData("[QueryModel] abstract partial record Q(int A);", "QH0008 Q", "abstract")]
    [InlineData("[QueryModel] partial record Q<T>(int A);", "QH0008 Q", "generic")]
    [InlineData("[QueryModel] partial class Q { Q(Uri other) { } public int A { get; set; } }", "QH0008 Q", "Add a parameterless one")]
    [InlineData("[QueryModel] partial class Q { public List<int> A { get; } = []; }", "QH0008 A", "init accessor")]
    [InlineData("class P { [BindQuery] public Uri? A { get; set; } }", "QH0010 A", "Put [QueryModel] on that type")]
    [InlineData("[QueryModel] partial record Q(int X); class P { [BindQuery] public Q A { get; } = new(0); }", "QH0010 A", "{ get; set; }")]
    public async Task A_mistake_is_reported_where_it_is_with_its_mend(string source, string where, string message)
    {
        var diagnostic = Assert.Single(await TestCompiler.DiagnoseAsync(source));
        Assert.Equal(where, diagnostic.Where);
        Assert.Contains(message, diagnostic.Message);
    }

    [Theory]
    [InlineData("[Query(List = QueryListStyle.Comma)] int", "List")]
    [InlineData("[Query(Separator = 'x')] int[]", "Separator")]
    [InlineData("[Query(Format = QueryFormat.Hex)] string", "Format")]
    [InlineData("[Query(Format = QueryFormat.UnixSeconds)] DateOnly", "Format")]
    [InlineData("[Query(Codec = typeof(Uri))] int", "Codec")]
    [InlineData("[Query(Json = typeof(Uri))] int", "Json")]
    [InlineData("[Query(Compress = true)] int[]", "Compress")]
    [InlineData("[Query(Comparer = typeof(object))] int", "Comparer")]
    [InlineData("[Query(Trim = true)] int", "Trim")]
    [InlineData("[Query(Clamp = true)] int", "Clamp")]
    [InlineData("[Query(InPath = true)] System.Collections.Generic.HashSet<int>", "InPath")]
    [InlineData("[Query(Shallow = true)] System.Collections.Generic.HashSet<int>", "Shallow")]
    [InlineData("[Query(Shallow = true, List = QueryListStyle.Json)] int[]", "Shallow")]
    [InlineData("[Query(ResetOn = \"Nothing\")] int", "ResetOn")]
    [InlineData("[Query(Format = QueryFormat.Month)] int", "Format")]
    [InlineData("[Query(Lookup = typeof(string))] int", "Lookup")]
    [InlineData("[Query(Debounce = 5, Throttle = 5)] int", "Debounce")]
    [InlineData("[Query(Throttle = -5)] int", "Throttle")]
    [InlineData("[Range(1, 2)] System.Net.IPAddress", "[Range]")]
    public async Task An_option_that_does_not_fit_is_named(string property, string option)
    {
        var diagnostic = Assert.Single(await TestCompiler.DiagnoseAsync($"[QueryModel] partial record Q({property} A);"));
        Assert.Equal("QH0006 A", diagnostic.Where);
        Assert.StartsWith($"{option} does not fit 'Q.A'", diagnostic.Message);
    }

    [Fact]
    public async Task Raw_access_to_a_key_that_a_model_owns_gets_a_suggestion()
    {
        var diagnostic = Assert.Single(await TestCompiler.DiagnoseAsync("""
            [QueryModel] partial record Q([Query("q")] string Search);
            class P { string M(Microsoft.AspNetCore.Http.HttpRequest Request) => Request.Query["Q"] + Request.Query["other"] + Request.Headers["q"]; }
            """));
        Assert.Equal("QH0007 Request.Query[\"Q\"]", diagnostic.Where);
        Assert.Contains("'Q.Search'", diagnostic.Message);
    }

    [Theory]
    [InlineData("/app/Pages/_ViewImports.cshtml", "@addTagHelper *, QueryHtmx", false)]
    [InlineData("/app/Pages/_ViewImports.cshtml", "@* @addTagHelper *, QueryHtmx *@", true)]
    [InlineData("/app/Views/_ViewImports.cshtml", "@addTagHelper *, QueryHtmx", true)]
    public async Task A_view_that_lacks_the_tag_helpers_is_reported(string path, string imports, bool isReported)
    {
        var diagnostics = await TestCompiler.DiagnoseAsync("", (path, imports), ("/app/Pages/Shop/Index.cshtml", "<p>query-to</p><form query-for=\"Query\">"));
        Assert.Equal(isReported ? ["QH0009 query-for"] : [], diagnostics.Select(diagnostic => diagnostic.Where));
    }

    [Fact]
    public void Each_diagnostic_has_a_section_in_the_docs()
    {
        static IEnumerable<string> Ids(string file, string pattern) =>
            System.Text.RegularExpressions.Regex.Matches(File.ReadAllText(Repository.PathOf(file)), pattern).Select(match => match.Groups[1].Value);

        Assert.Equal(Ids("src/QueryHtmx.Generator/Diagnostics/Descriptors.cs", "\"(QH\\d{4})\""), Ids("docs/diagnostics.md", "## (QH\\d{4})"));
    }
}
