namespace QueryHtmx;

/// <summary>The small queries that larger ones are made of. None reads its text as syntax.</summary>
internal static class Dsl
{
    public static object Always { get; } = new { match_all = new { } };

    public static object Never { get; } = new { match_none = new { } };

    /// <summary>An object with one property, whose name is known only at run time.</summary>
    public static Dictionary<string, object> Named(string name, object value) => new() { [name] = value };

    public static object All(params IEnumerable<object> queries) =>
        queries.Where(each => each != Always).ToList() switch
        {
            [] => Always,
            [var only] => only,
            var filter => new { @bool = new { filter } },
        };

    public static object Any(params IEnumerable<object> queries) => queries.Where(each => each != Never).ToList() switch
    {
        [] => Never,
        [var only] => only,
        var should => new { @bool = new { should, minimum_should_match = 1 } },
    };

    public static object Not(object query) => new { @bool = new { must_not = query } };

    public static object Exists(string field) => new { exists = new { field } };

    public static object Term(string field, object value) => new { term = Named(field, value) };

    public static object Terms(string field, IEnumerable<string> values) => values.ToList() switch
    {
        [] => Never,
        [var only] => Term(field, only),
        var all => new { terms = Named(field, all) },
    };

    public static object Prefix(string field, string start) => new { prefix = Named(field, start) };

    public static object Contains(string field, string part)
    {
        var escaped = string.Concat(part.Select(letter => letter is '*' or '?' or '\\' ? $"\\{letter}" : $"{letter}"));
        return new { wildcard = Named(field, $"*{escaped}*") };
    }
}
