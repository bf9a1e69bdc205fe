using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace QueryHtmx;

/// <summary>
/// A column as one database really holds it. Its values are converted to suit it, and never the other way round.
/// </summary>
internal sealed class StoredColumn
{
    private readonly Dialect _dialect;
    private readonly Surrogate? _surrogate;

    public StoredColumn(Column column, Origin whole, Dialect dialect)
    {
        (Column, Whole, _dialect) = (column, whole, dialect);
        Origin = column.IsCollection ? whole.Item ?? new(MayBeNull: true) : whole;
        Json = new(column, Origin.Mapping);
        _surrogate = dialect.SurrogateFor(column.Type, Origin.Mapping);
    }

    public Column Column { get; }

    /// <summary>Its value, or its collection.</summary>
    public Origin Whole { get; }

    /// <summary>Its value, or each of its items.</summary>
    public Origin Origin { get; }

    public ValueJson Json { get; }

    public ValueConverter? Converter => Origin.Mapping?.Converter;

    /// <summary>
    /// Whether it is an enum that the database holds as something other than its number, such as its name.
    /// </summary>
    public bool IsNamedEnum =>
        Column.Type.IsEnum && Origin.Mapping is { } mapping
            && mapping.Converter?.ProviderClrType.NotNullable().IsWhole() != true
            && _dialect.IsRelational;

    public bool CanBeOrdered => _dialect.CanOrder(Column.Type, Origin.Mapping);

    public string Name => Origin.Property is { } property
        ? $"{property.DeclaringType.ClrType.Name}.{property.Name}"
        : $"'{Column.Written}'";

    /// <summary>Whether it is a collection that the database cannot join.</summary>
    public bool IsCountedByReading => Column.IsCollection && !Whole.IsJoinable && !_dialect.JoinsLaterally;

    /// <summary>What is compared, ordered and counted for a row.</summary>
    public Expression ValueOf(Expression row) => Comparable(_dialect.Translatable(Column.Of(row)));

    /// <summary>The same for a value that has been reached already, such as an item of its collection.</summary>
    public Expression Comparable(Expression value)
    {
        var lifted = Origin.MayBeNull ? value.CastTo(value.Type.OrNull()) : value;
        return _surrogate?.Of(lifted) ?? lifted;
    }

    /// <summary>
    /// Returns this column, unless the database cannot tell which of two of its values is the greater.
    /// </summary>
    public StoredColumn Ordered()
    {
        if (Converter?.ProviderClrType == typeof(string)
            && (Column.Type.IsNumber() || Column.Type == typeof(DateTimeOffset)))
        {
            DevelopmentLog.OnceFor(Column)?.ComparedAsText(Name);
        }

        return CanBeOrdered ? this : throw new InvalidOperationException(_dialect.CannotOrder(Name, Column.Type));
    }

    /// <summary>A value that was read through <see cref="ValueOf"/>, in the column's type.</summary>
    public object? FromStored(object? stored) => stored is null ? null : _surrogate?.Back(stored) ?? stored;

    /// <summary>The parameter for a value of the column's type. Null where the database would refuse it.</summary>
    public object? ToStored(object value) => _surrogate?.For(value) ?? _dialect.Parameter(value, Origin.Mapping);

    /// <summary>The parameters for those of a key's values that a row could have.</summary>
    public List<object> ExactlyStored(IEnumerable<object> values) =>
    [
        .. values.Select(value => Values.Exact(value, Column.Type))
            .Select(exact => exact is not null && Drift(exact) == 0 ? ToStored(exact) : null)
            .OfType<object>(),
    ];

    /// <summary>One end of a range, as a condition on <see cref="ValueOf"/>.</summary>
    public Expression IsWithin(Expression value, Condition.End end, bool isLower)
    {
        var nearest = end.In(Column.Type, isLower);
        if (nearest is null || Drift(nearest.Value) is not { } drift || ToStored(nearest.Value) is not { } stored)
        {
            // It is beyond all that the column can hold, so that every value is inside, or none.
            return end.IsLow == isLower ? Logic.HasValue(value) : Logic.Never;
        }

        var includesStored = drift == 0 ? nearest.IsInside : drift > 0 == isLower;
        return _dialect.Compare(value, Comparison.Beyond(isUpward: isLower, includesStored), stored);
    }

    /// <summary>
    /// Whether storing a value raises or lowers it, as a conversion to cents does with 1.005. Null where the converter
    /// refuses it.
    /// </summary>
    private int? Drift(object value)
    {
        try
        {
            var stored = Converter?.ConvertToProvider(value);
            var read = stored is null || !(Column.Type.IsNumber() || Column.Type.IsTime())
                ? value
                : Converter!.ConvertFromProvider(stored)!;

            // A converter that moves each value as it is read, as into another zone, loses nothing.
            return Equals(Converter?.ConvertToProvider(read), stored) ? ValueComparer.Instance.Compare(read, value) : 0;
        }
        catch (Exception exception) when (exception is ArithmeticException or ArgumentException or FormatException)
        {
            return null;
        }
    }
}
