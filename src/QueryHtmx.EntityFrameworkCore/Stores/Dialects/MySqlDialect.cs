using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage;

namespace QueryHtmx;

/// <summary>MariaDB and MySQL, through Pomelo's provider or Microting's.</summary>
internal sealed class MySqlDialect : Dialect
{
    private static readonly TermPattern Pattern = new(code => $"\\x{{{code:X}}}");

    /// <summary>
    /// A <c>FLOAT</c> is sent with six digits and compared with sixteen, so that it would not equal itself.
    /// </summary>
    private static readonly Surrogate Widened = new(
        Of: column => column.CastTo(column.Type.AllowsNull() ? typeof(double?) : typeof(double)),
        For: single => (double)(float)single,
        Back: wide => (float)(double)wide);

    public override bool JoinsLaterally => false;

    public override Surrogate? SurrogateFor(Type type, CoreTypeMapping? mapping) =>
        type == typeof(float) && mapping?.Converter is null ? Widened : base.SurrogateFor(type, mapping);

    public override object? Parameter(object value, CoreTypeMapping? mapping) =>
        value is double number && !double.IsFinite(number) ? null : base.Parameter(value, mapping);

    public override Expression AsSpelled(Expression text) => Collated(text, "utf8mb4_bin");

    public override Expression Finds(Expression text, SearchTerm term) => Matches(text, term, Pattern);

    /// <summary>
    /// By default the provider writes a list into the SQL, and drops the days of a <see cref="TimeSpan"/> as it does.
    /// </summary>
    protected override Expression ListParameter(Expression list) =>
        Expression.Call(typeof(EFExtensions), "MultipleParameters", [list.Type], list);
}
