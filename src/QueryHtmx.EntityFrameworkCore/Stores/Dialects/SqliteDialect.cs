using System.Linq.Expressions;
using System.Reflection;
using System.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace QueryHtmx;

internal sealed class SqliteDialect : Dialect
{
    /// <summary>Text with any character that folds to another, but for its case.</summary>
    private const string NotPlainAscii = "*[^ -_a-~]*";

    private static readonly TermPattern Pattern = new(
        code => code > char.MaxValue ? char.ConvertFromUtf32(code) : $"\\u{code:X4}");

    private static readonly MethodInfo Glob = Type
        .GetType("Microsoft.EntityFrameworkCore.SqliteDbFunctionsExtensions, Microsoft.EntityFrameworkCore.Sqlite")
        ?.GetMethod("Glob")!;

    public override bool JoinsLaterally => false;

    public override void ReadyForDecimals(IQueryable source)
    {
        if (Connections.Of(source) is { } connection)
        {
            SqliteDecimalOrder.Mend(connection);
        }
    }

    public override bool CanOrder(Type type, CoreTypeMapping? mapping) =>
        mapping?.Converter is not null
            || (type != typeof(DateTimeOffset) && type != typeof(TimeSpan) && type != typeof(ulong));

    public override string CannotOrder(string column, Type type)
    {
        var conversion = type == typeof(DateTimeOffset)
            ? "(at => at.UtcTicks, ticks => new(ticks, TimeSpan.Zero))"
            : "<long>()";
        return $"SQLite cannot order or compare {column}, a {type.Name}. "
            + $"Store it as a number, as with Property(...).HasConversion{conversion}.";
    }

    public override object? Parameter(object value, CoreTypeMapping? mapping) =>
        value is double.NaN or float.NaN ? null : base.Parameter(value, mapping);

    public override Expression AsSpelled(Expression text) => Collated(text, "BINARY");

    /// <summary>
    /// A regular expression calls back into .NET for each row. So <c>LIKE</c>, which knows ASCII's cases, does the
    /// plain ones.
    /// </summary>
    public override Expression Finds(Expression text, SearchTerm term)
    {
        if (term.Folded.Contains(' ', StringComparison.Ordinal))
        {
            return Matches(text, term, Pattern);
        }

        var functions = Expression.Constant(EF.Functions);
        var inOtherText = Logic.All(
            Expression.Call(Glob, functions, text, Expression.Constant(NotPlainAscii)), Matches(text, term, Pattern));
        var escaped = string.Concat(
            term.Folded.Select(character => character is '%' or '_' or '!' ? $"!{character}" : $"{character}"));
        var like = Expression.Call(
            typeof(DbFunctionsExtensions),
            "Like",
            null,
            functions,
            text,
            Logic.Text($"%{escaped}%"),
            Expression.Constant("!"));
        return Ascii.IsValid(escaped) ? Logic.Any(like, inOtherText) : inOtherText;
    }
}
