using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Storage;

namespace QueryHtmx;

internal sealed class PostgreSqlDialect : Dialect
{
    private static readonly TermPattern Pattern = new(code => code > char.MaxValue ? $"\\U{code:X8}" : $"\\u{code:X4}");

    /// <summary>Npgsql takes only UTC for a <c>timestamptz</c>, and anything but UTC for a <c>timestamp</c>.</summary>
    public override object? Parameter(object value, CoreTypeMapping? mapping) => value switch
    {
        string text when text.Contains('\0', StringComparison.Ordinal) => null,
        '\0' => null,
        DateTime moment when mapping is RelationalTypeMapping { StoreType: var type } && HasNoZone(type) =>
            DateTime.SpecifyKind(moment, DateTimeKind.Unspecified),
        DateTime { Kind: DateTimeKind.Local } moment => moment.ToUniversalTime(),
        DateTimeOffset moment when mapping?.Converter is null => moment.ToUniversalTime(),
        _ => base.Parameter(value, mapping),
    };

    /// <summary>A collation that ignores case allows no pattern, so the search names one that does.</summary>
    public override Expression Finds(Expression text, SearchTerm term) => Matches(Collated(text, "C"), term, Pattern);

    public override Expression Editable(Expression text) => Collated(text, "C");

    /// <summary>The default collation is the one that a trigram index has.</summary>
    public override Expression FindsFolded(Expression text, string folded) =>
        base.FindsFolded(Collated(text, "default"), folded);

    private static bool HasNoZone(string type) =>
        type is "date" or "timestamp" || type.EndsWith("without time zone", StringComparison.OrdinalIgnoreCase);
}
