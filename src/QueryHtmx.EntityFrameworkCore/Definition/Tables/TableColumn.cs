using System.Globalization;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>A column of a table, as its definition declares it.</summary>
internal sealed class TableColumn : ColumnView
{
    private readonly ColumnNotes _notes;
    private readonly string? _label;
    private readonly CellFormat _format;
    private readonly string _emptyText;

    public TableColumn(
        string? name, LambdaExpression value, string? label, string? format, QueryTotal total, bool isHidden)
    {
        (_notes, _label, Total, IsHiddenByDefault) = (new(value), label, total, isHidden);
        Name = name ?? _notes.Name ?? throw new ArgumentException(
            $"The column '{value}' is computed, so it needs a name for the URL. Write Add(\"name\", {value}).");
        Column = new(value);
        Text = ValueText.For(Column.Type);
        ThrowIfUnfit();

        _emptyText = _notes.Format?.NullDisplayText ?? "";
        _format = FormatFrom(format ?? _notes.Format?.DataFormatString);
        Kind = ColumnKind.Of(Column, Text, hasNoZone: _notes.IsDate);
        var mayBeEmpty = value.ReturnType.AllowsNull() || _notes.IsRelated || Text is null;
        Operators = mayBeEmpty ? [.. Kind.Operators, Operator.Empty, Operator.Filled] : Kind.Operators;
    }

    public Column Column { get; }

    public ValueText? Text { get; }

    public ColumnKind Kind { get; }

    public IReadOnlyList<string> FormerNames { get; init; } = [];

    public override string Name { get; }

    public override string Label => _label ?? _notes.Label ?? WordSpelling.Label(Name);

    public override bool IsHiddenByDefault { get; }

    public override bool IsNumber => Column.Type.IsNumber();

    /// <summary>Hardly two moments are the same.</summary>
    public override bool CanGroup => _notes.IsDate || !IsMoment;

    public override QueryTotal Total { get; }

    public override IReadOnlyList<Operator> Operators { get; }

    public override IReadOnlyList<(string Text, string Label)> Choices =>
        [.. (Text?.Choices ?? []).Select(choice => (Text!.Write(choice.Value), choice.Label))];

    public bool IsSummed => Total is QueryTotal.Sum or QueryTotal.Average;

    private bool IsMoment => Column.Type == typeof(DateTime) || Column.Type == typeof(DateTimeOffset);

    public override string Format(object? value, TimeZoneInfo zone) =>
        value is null ? _emptyText : _format.Of(OnClock(value, zone));

    public override string FormatTotal(object? total, TimeZoneInfo zone) =>
        total is null ? "" : _format.OfTotal(Total, OnClock(total, zone));

    /// <param name="count">How many rows have a value.</param>
    /// <param name="result">Their sum, or else the least or the greatest of them.</param>
    public object? TotalFrom(int count, object? result) => (Total, result) switch
    {
        (QueryTotal.Count, _) => count,
        _ when count == 0 => null,
        (QueryTotal.Average, decimal sum) => sum / count,
        (QueryTotal.Average, double sum) => sum / count,
        _ => result,
    };

    /// <summary>A condition's value, in the column's own format unless that would round it.</summary>
    public string FormatExactly(object value)
    {
        static string DigitsOf(string text) => string.Concat(text.Where(char.IsAsciiDigit)).Trim('0');

        var (own, plain) = (_format.Of(value), string.Create(CultureInfo.CurrentCulture, $"{value}"));
        return !IsNumber || DigitsOf(own) == DigitsOf(plain) ? own : plain;
    }

    /// <summary>A moment as the visitor's clock shows it. A column holds UTC, unless it is marked as a date.</summary>
    public object OnClock(object value, TimeZoneInfo zone) => value switch
    {
        _ when _notes.IsDate => value,
        DateTimeOffset moment => TimeZoneInfo.ConvertTime(moment, zone),
        DateTime { Kind: DateTimeKind.Local } moment => TimeZoneInfo.ConvertTime(moment, zone),
        DateTime moment => TimeZoneInfo.ConvertTimeFromUtc(moment, zone),
        _ => value,
    };

    private CellFormat FormatFrom(string? format)
    {
        try
        {
            return new(Column.Type, Text, format);
        }
        catch (FormatException fault)
        {
            throw new ArgumentException(
                $"'{format}' is no format for the column '{Name}', a {Column.Type.Name}. "
                + "Write it as for ToString, as in \"N2\", or as for string.Format, as in \"{0:N2} kg\".",
                fault);
        }
    }

    private void ThrowIfUnfit()
    {
        var fault = Total switch
        {
            _ when Column.IsCollection => "is a collection. Name one value, such as its Count",
            QueryTotal.Sum or QueryTotal.Average when !IsNumber =>
                $"is no number, so it has no {Total}. Use QueryTotal.Count",
            QueryTotal.Least or QueryTotal.Greatest when !IsNumber && !Column.Type.IsTime() =>
                $"is neither a number nor a time, so it has no {Total}. Use QueryTotal.Count",
            _ => null,
        };
        if (fault is not null)
        {
            throw new ArgumentException($"The column '{Name}' {fault}.");
        }
    }
}
