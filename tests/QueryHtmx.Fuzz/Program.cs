using QueryHtmx;
using QueryHtmx.Tests;
using SharpFuzz;

// Run by fuzz.sh. With a second argument it tries that one file, to reproduce a finding.
Action<string> target = args[0] == "decompressor" ? Decompress : Read;
if (args is [_, var file])
{
    target(File.ReadAllText(file));
}
else
{
    Fuzzer.OutOfProcess.Run(target);
}

static void Read(string url)
{
    Check<CaseQuery>(url);
    Check<TypesQuery>(url);
    Check<ShapesQuery>(url);
    Check<CodecsQuery>(url);
}

// Reading never throws, and what it gives is written in a form that reads back as itself.
static void Check<T>(string url)
    where T : class, IQueryModel<T>
{
    var tidy = T.Read(url, null).Value.ToQueryString();
    var again = T.Read(tidy, null).GetValueOrThrow().ToQueryString();
    if (again != tidy)
    {
        throw new InvalidOperationException($"{tidy} became {again}");
    }
}

// The codec itself, since a model would turn an exception into an issue.
static void Decompress(string text)
{
    var codec = QueryCodecs.Compressed(QueryCodecs.For<string>());
    if (codec.Read(text) is { Reason: null, Value: { Length: > 0 } plain } && codec.Read(codec.Write(plain)).Value != plain)
    {
        throw new InvalidOperationException($"{text} does not round-trip");
    }
}
