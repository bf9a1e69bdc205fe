using System.Linq.Expressions;
using System.Text;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx;

/// <summary>Finds rows in which each word stands in one of some columns. No character of a word is a wildcard.</summary>
internal static class WordSearch
{
    private const int MaxWords = 100;
    private const int MaxLength = 1000;

    /// <summary>Each word lengthens the SQL, so there is a limit.</summary>
    public static string? Refusal(string? text) => text?.Length > MaxLength || WordsOf(text).Count > MaxWords
        ? "It is too long. Search for at most 100 words, and 1,000 characters."
        : null;

    public static Expression? For(string? text, Expression[] columns, bool isFolded, Table table)
    {
        // No column holds a NUL, and PostgreSQL refuses one.
        if (Refusal(text) is not null || text?.Contains('\0', StringComparison.Ordinal) == true)
        {
            return Trees.Never;
        }

        Expression IsIn(Expression column, string word) => isFolded ? Contains(column, word) : ContainsInAnyCase(column, word, table);

        var words = WordsOf(isFolded ? QuerySearch.Fold(text ?? "") : text);
        return words.Count == 0
            ? null
            : words.Select(word => columns.Select(column => IsIn(column, word)).Aggregate(Expression.OrElse)).Aggregate(Expression.AndAlso);
    }

    private static List<string> WordsOf(string? text) =>
        [.. (text ?? "").Split(default(char[]), StringSplitOptions.RemoveEmptyEntries).Distinct()];

    private static MethodCallExpression Contains(Expression column, string word) =>
        Expression.Call(column, typeof(string).GetMethod(nameof(string.Contains), [typeof(string)])!, Text(word));

    /// <summary>Other databases, such as SQL Server, ignore case by their collation.</summary>
    private static MethodCallExpression ContainsInAnyCase(Expression column, string word, Table table)
    {
        var (functions, text) = (Expression.Constant(EF.Functions), typeof(string));
        if (table.Function("NpgsqlDbFunctionsExtensions", "ILike", typeof(DbFunctions), text, text, text) is { } like)
        {
            var escaped = string.Concat(word.Select(character => character is '%' or '_' or '!' ? $"!{character}" : $"{character}"));
            return Expression.Call(like, functions, column, Text($"%{escaped}%"), Expression.Constant("!"));
        }

        // SQLite's LIKE knows only the cases of ASCII.
        return table.Function("SqliteDbFunctionsExtensions", "Glob", typeof(DbFunctions), text, text) is { } glob
            ? Expression.Call(glob, functions, column, Text($"*{string.Concat(word.EnumerateRunes().Select(EitherCase))}*"))
            : Contains(column, word);
    }

    private static string EitherCase(Rune rune)
    {
        var (lower, upper) = (Rune.ToLowerInvariant(rune), Rune.ToUpperInvariant(rune));
        return lower != upper ? $"[{rune}{lower}{upper}]" : rune.Value is '*' or '?' or '[' ? $"[{rune}]" : $"{rune}";
    }

    private static Expression Text(string text) => Trees.Parameter(text, typeof(string));
}
