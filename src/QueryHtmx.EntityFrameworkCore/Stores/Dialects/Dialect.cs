using System.Collections;
using System.Linq.Expressions;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace QueryHtmx;

/// <summary>
/// The quirks of one database. This class itself is for those without one of their own, such as SQL Server, and uses
/// only what every LINQ provider translates.
/// </summary>
internal class Dialect
{
    public virtual bool IsRelational => true;

    /// <summary>
    /// Whether a join may depend on the row that it is joined to, as <c>CROSS APPLY</c> and <c>LATERAL</c> do.
    /// </summary>
    public virtual bool JoinsLaterally => true;

    /// <summary>What orders values, where no database does.</summary>
    public virtual IComparer<object?>? Comparer => null;

    /// <summary>Comes before any query that may order decimals.</summary>
    public virtual void ReadyForDecimals(IQueryable source)
    {
    }

    /// <summary>A lambda's body as this store needs it. Its type may come to allow null.</summary>
    public virtual Expression Translatable(Expression tree) => tree;

    /// <summary>The same, in its own type.</summary>
    public Expression TranslatableAsIs(Expression tree) =>
        Translatable(tree) is var lifted && lifted.Type == tree.Type
            ? lifted
            : Expression.Coalesce(lifted, Expression.Default(tree.Type));

    public virtual bool CanOrder(Type type, CoreTypeMapping? mapping) => true;

    public virtual string CannotOrder(string column, Type type) =>
        $"The database cannot order or compare {column}, a {type.Name}.";

    public virtual Surrogate? SurrogateFor(Type type, CoreTypeMapping? mapping) =>
        mapping?.Converter is DateTimeOffsetToBinaryConverter && IsRelational ? BinaryMoments.Surrogate : null;

    /// <summary>A value as a column of this type takes it. Null where the database would refuse it.</summary>
    public virtual object? Parameter(object value, CoreTypeMapping? mapping) => value switch
    {
        // A column holds UTC, and a converter that says so must not apply the server's own zone. The binary one stores
        // the kind.
        DateTime { Kind: DateTimeKind.Unspecified } moment when mapping?.Converter is not DateTimeToBinaryConverter =>
            DateTime.SpecifyKind(moment, DateTimeKind.Utc),
        _ => value,
    };

    /// <summary>A comparison with a parameter, in the order that the database sorts by.</summary>
    public virtual Expression Compare(Expression value, ExpressionType comparison, object stored) =>
        Comparison.Of(value, comparison, Trees.Parameter(stored, value.Type));

    /// <summary>Whether a value is one of some parameters. One query serves any number of them.</summary>
    public Expression IsIn(Expression value, IReadOnlyList<object> stored)
    {
        // Providers forget the brackets in "a > b IN (...)".
        if (value.Type.NotNullable() == typeof(bool))
        {
            return stored is []
                ? Logic.Never
                : Logic.Any(
                    Compare(value, ExpressionType.Equal, stored[0]), Compare(value, ExpressionType.Equal, stored[^1]));
        }

        var list = (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(value.Type))!;
        foreach (var each in stored)
        {
            list.Add(each);
        }

        return QueryTree.Aggregate(
            nameof(Enumerable.Contains), ListParameter(Trees.Parameter(list, list.GetType())), value);
    }

    /// <summary>Whether a term stands in some text. Here accents count unless the collation ignores them.</summary>
    public virtual Expression Finds(Expression text, SearchTerm term)
    {
        var upper = Expression.Call(text, nameof(string.ToUpper), null);
        string[] spellings = [term.Typed.ToUpperInvariant(), term.Folded, term.Folded.Replace('\'', '’')];
        return Logic.All(
            Logic.HasValue(text), Logic.Any(spellings.Distinct().Select(spelling => Logic.Contains(upper, spelling))));
    }

    /// <summary>Whether some folded text holds another, as it is.</summary>
    public virtual Expression FindsFolded(Expression text, string folded) => Logic.Contains(text, folded);

    /// <summary>Text in which a part can be replaced.</summary>
    public virtual Expression Editable(Expression text) => text;

    /// <summary>Text that is equal only to its very spelling, whatever its collation.</summary>
    public virtual Expression AsSpelled(Expression text) => text;

    protected static MethodCallExpression Collated(Expression text, string collation) => Expression.Call(
        typeof(RelationalDbFunctionsExtensions), "Collate", [typeof(string)], Expression.Constant(EF.Functions), text,
        Expression.Constant(collation));

    /// <summary>Says how a list is sent, where the provider's own way is at fault.</summary>
    protected virtual Expression ListParameter(Expression list) => list;

    /// <summary>For the databases that have regular expressions.</summary>
    protected static Expression Matches(Expression text, SearchTerm term, TermPattern pattern) => Logic.All(
        term.Pieces(TermPattern.MaxLength).Select(piece =>
            Expression.Call(typeof(Regex), nameof(Regex.IsMatch), null, text, Logic.Text(pattern.For(piece)))));
}
