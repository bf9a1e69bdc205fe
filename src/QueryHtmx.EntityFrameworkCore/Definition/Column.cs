using System.Globalization;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>A value of each row, or a collection of values, as a definition names it.</summary>
internal sealed class Column
{
    private readonly ParameterExpression _row;
    private readonly LambdaExpression _value;
    private readonly string? _path;

    /// <param name="lambda">From a row to the value.</param>
    /// <param name="isOneValue">Whether even a list counts as one value, as it does in an order.</param>
    public Column(LambdaExpression lambda, bool isOneValue = false)
    {
        Written = lambda;
        _row = Expression.Parameter(lambda.Parameters[0].Type, "row");
        _value = Expression.Lambda(WithoutNeedlessCasts(lambda.At(_row)), _row);
        _path = Trees.PathOf(_value.Body);
        var itemType = isOneValue ? null : _value.ReturnType.ItemType();
        (IsCollection, Type) = (itemType is not null, (itemType ?? _value.ReturnType).NotNullable());
    }

    /// <summary>The lambda as the developer wrote it, for messages.</summary>
    public LambdaExpression Written { get; }

    /// <summary>The type of its values or items, never <see cref="Nullable{T}"/>.</summary>
    public Type Type { get; }

    public bool IsCollection { get; }

    /// <summary>Whether a facet counts its values, so that a filter on it must find just what was counted.</summary>
    public bool IsCounted { get; init; }

    /// <summary>The collection whose items it is read from. Null where it is read from the list's rows.</summary>
    public Column? Owner { get; init; }

    /// <summary>The type that it is read from.</summary>
    public Type RowType => _row.Type;

    /// <summary>The columns of a key, of which <c>row => new { row.OrderId, row.Line }</c> has several.</summary>
    public static List<Column> AllIn(LambdaExpression key) =>
        key.Body.Uncast() is NewExpression { Arguments: [_, ..] parts }
            ? [.. parts.Select(part => new Column(Expression.Lambda(part, key.Parameters), isOneValue: true))]
            : [new(key, isOneValue: true)];

    public Expression Of(Expression row) => _value.At(row);

    /// <summary>
    /// Its path, or else its code, with numbers as a culture writes them. Bookmarked cursors depend on this text.
    /// </summary>
    public string NameIn(CultureInfo culture) => _path ?? TextOf(_value.Body.Uncast(), culture);

    public bool IsSameAs(Column other)
    {
        // The same code may have captured different variables.
        static IEnumerable<object?> CapturedBy(Column column) =>
            column._value.Nodes().OfType<ConstantExpression>().Select(constant => constant.Value);

        if (Type != other.Type || _path != other._path)
        {
            return false;
        }

        return _path is not null
            || ($"{_value}" == $"{other._value}" && CapturedBy(this).SequenceEqual(CapturedBy(other)));
    }

    private static string TextOf(Expression tree, CultureInfo culture)
    {
        var current = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            return tree.ToString();
        }
        finally
        {
            CultureInfo.CurrentCulture = current;
        }
    }

    /// <summary>
    /// A cast column cannot use its index, so values are converted to the column's type instead. A cast that changes
    /// the value, as <c>(int)row.Rating</c> does, is the developer's own and stays.
    /// </summary>
    private static Expression WithoutNeedlessCasts(Expression tree) =>
        tree.AsCast() is { } cast && KeepsValue(cast.Operand.Type.NotNullable(), cast.Type.NotNullable())
            ? WithoutNeedlessCasts(cast.Operand)
            : tree;

    private static bool KeepsValue(Type from, Type to) => to.IsAssignableFrom(from)
        || (from.IsWhole() && to.IsEnum)
        || (from.IsWhole() && to.IsNumber() && Type.GetTypeCode(to) >= Type.GetTypeCode(from))
        || (from == typeof(float) && to == typeof(double))
        || (from == typeof(DateTime) && to == typeof(DateTimeOffset));
}
