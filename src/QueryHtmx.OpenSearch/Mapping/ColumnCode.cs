using System.Collections;
using System.Globalization;
using System.Linq.Expressions;
using System.Reflection;
using Microsoft.EntityFrameworkCore;

namespace QueryHtmx;

/// <summary>
/// Writes a column's code as text that is the same in every process, with the values that it has captured. It refuses
/// a column whose value could change while its row does not, since an index would keep the old one.
/// </summary>
internal sealed class ColumnCode : ExpressionVisitor
{
    private readonly Column _column;

    private ColumnCode(Column column) => _column = column;

    public static string Of(Column column) =>
        $"{column.Type.Name} {new ColumnCode(column).Visit(column.Of(Expression.Parameter(column.RowType, "row")))}";

    // A parameter is written as its name, where a constant would be written in the current culture.
    protected override Expression VisitConstant(ConstantExpression node) =>
        Expression.Parameter(node.Type, TextOf(node.Value));

    protected override Expression VisitMember(MemberExpression node) =>
        IsOutside(node) && node.Type != typeof(DbFunctions)
            ? Expression.Parameter(node.Type, TextOf(FixedValueOf(node)))
            : base.VisitMember(node);

    protected override Expression VisitMethodCall(MethodCallExpression node) =>
        node.Arguments is [] && IsOutside(node.Object) && node.Object?.Type.IsPlain() != true
            ? throw Changing(node.Method)
            : base.VisitMethodCall(node);

    /// <summary>Whether it is static or captured, and so no part of the row.</summary>
    private static bool IsOutside(Expression? tree) =>
        tree is MemberExpression member ? IsOutside(member.Expression) : tree is null or ConstantExpression;

    private static string TextOf(object? value) => value switch
    {
        null => "null",
        string text => $"\"{text}\"",
        DateTime or DateTimeOffset or TimeOnly => ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture),
        IEnumerable items and not IQueryable => $"[{string.Join(", ", items.Cast<object?>().Select(TextOf))}]",
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };

    private object? FixedValueOf(Expression? tree) => tree switch
    {
        MemberExpression { Member: FieldInfo field } member when !field.IsStatic || field.IsInitOnly =>
            field.GetValue(FixedValueOf(member.Expression)),
        MemberExpression { Member: PropertyInfo { Name: not ("Now" or "UtcNow" or "Today") } property } member
            when property.DeclaringType!.NotNullable().IsPlain() => property.GetValue(FixedValueOf(member.Expression)),
        MemberExpression member => throw Changing(member.Member),
        _ => (tree as ConstantExpression)?.Value,
    };

    private InvalidOperationException Changing(MemberInfo member) => new(
        $"An index cannot hold '{_column.Written}', since {member.DeclaringType!.Name}.{member.Name} may change after "
        + "a row is indexed. For a time, use Periods or AtLeast. For a value that is fixed, copy it into a variable.");
}
