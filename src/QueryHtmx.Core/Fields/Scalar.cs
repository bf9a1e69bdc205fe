using System.ComponentModel.DataAnnotations;

namespace QueryHtmx;

/// <summary>A single value or one item of a list, for code that knows its type only at run time.</summary>
internal abstract class Scalar
{
    public abstract ValueKind Kind { get; }

    /// <summary>Whether "no value" is one of its values.</summary>
    public abstract bool HasEmpty { get; }

    /// <summary>The ends of its range, as they are written.</summary>
    public abstract (string? Min, string? Max) Range { get; }

    /// <summary>Every value there is, where that is a short list.</summary>
    public abstract IEnumerable<(string Text, string Label)> Choices { get; }

    /// <summary>A view's value as this type: one that has the type already, or text or a number that reads as it.</summary>
    public abstract bool TryConvert(object? value, out object? converted);

    public abstract string Write(object? value);

    /// <summary>The value that text in a URL stands for, or null.</summary>
    public abstract object? Parse(string text);

    /// <summary>Whether text is a value of this type, whatever the rules say of it.</summary>
    public abstract bool IsReadable(string text);
}

/// <summary>A codec together with the rules that each value must pass.</summary>
internal sealed class Scalar<T> : Scalar
{
    private const string NotRead = "It could not be read.";

    private readonly QueryProperty _property;
    private readonly QueryCodec<T> _codec;
    private readonly ValueRange<T>? _range;
    private readonly T[]? _allowed;
    private readonly ValidationAttribute[] _rules;
    private readonly bool _keepsWhiteSpace;
    private readonly bool _isTrusted;
    private readonly bool _isPlain;

    public Scalar(QueryProperty property, QueryCodec<T> codec, bool isItem)
    {
        _property = property;
        _codec = property.Options.Trim && codec is TextCodec ? (QueryCodec<T>)(object)new TextCodec(trim: true) : codec;
        _keepsWhiteSpace = codec.Kind is ValueKind.Text or ValueKind.Other && !property.Options.Trim && !(codec.IsTrusted && codec.Kind == ValueKind.Other);
        _range = property.Find<RangeAttribute>() is { } range && typeof(T) != typeof(string) ? new(range, property, _codec) : null;
        _allowed = property.Find<AllowedValuesAttribute>()?.Values.Where(value => value is not (null or ""))
            .Select(value => PlainValue.TryConvert(value, codec, out var allowed) ? allowed : throw new InvalidOperationException(
                $"[AllowedValues] on {property.Name} lists '{value}', which is not a value of its type. Remove or correct it.")).ToArray();
        _rules = [.. property.Rules.Where(rule => RuleScope.Of(rule) is var scope && (scope == RuleScope.Value || (scope == RuleScope.Length && !isItem)))
            .Where(rule => rule is not AllowedValuesAttribute && (rule is not RangeAttribute || _range is null))];
        _isTrusted = codec.IsTrusted && _rules.Length == 0 && _allowed is null;
        _isPlain = codec.IsPlain;
        Kind = codec.Kind;
        HasEmpty = typeof(T).IsValueType ? default(T) is null : property.AllowsNull || typeof(T) == typeof(string);
    }

    public override ValueKind Kind { get; }

    public override bool HasEmpty { get; }

    public override (string? Min, string? Max) Range => _range?.Text ?? default;

    public override IEnumerable<(string Text, string Label)> Choices => _allowed is null
        ? _codec.Choices.Select(choice => (_codec.Write(choice.Value), choice.Label))
        : _allowed.Select(value => (_codec.Write(value), _codec.Choices.FirstOrDefault(choice => AreSame(choice.Value, value)).Label ?? _codec.Write(value)));

    public bool IsBlank(ReadOnlySpan<char> text) => text.IsEmpty || (!_keepsWhiteSpace && text.IsWhiteSpace());

    public bool IsEmpty(T value) => value is null || (!typeof(T).IsValueType && (object)value is string text && IsBlank(text));

    public bool AreSame(T x, T y) => _isPlain ? EqualityComparer<T>.Default.Equals(x, y) : IsEmpty(x) ? IsEmpty(y) : !IsEmpty(y) && _codec.AreEqual(x, y);

    public string Text(T value) => value is null ? "" : _codec.Write(value);

    public ReadOnlySpan<char> Write(T value, Span<char> buffer) => value is null ? [] : _codec.Write(value, buffer);

    public void Write(ref QueryWriter writer, T value)
    {
        // A plain codec writes null as nothing.
        if (_isPlain || value is not null)
        {
            writer.Value(_codec, value, needsEscapes: !_isPlain);
        }
    }

    /// <summary>The value, or the reason why the text gives none.</summary>
    public QueryValue<T> Read(ReadOnlySpan<char> text, QueryOptions options)
    {
        var read = _isTrusted ? _codec.Read(text) : ReadGuarded(text, options);
        if (read.Reason is not null && Kind != ValueKind.Text && Typography.Visible(text) is var visible && visible.Length < text.Length)
        {
            return IsBlank(visible) ? read : Read(visible, options);
        }

        return _range is null || read.Reason is not null ? read : _range.Check(read.Value, options);
    }

    public override bool TryConvert(object? value, out object? converted)
    {
        converted = null;
        if (value is null or "")
        {
            return true;
        }

        var isConverted = PlainValue.TryConvert(value, _codec, out var typed);
        converted = typed;
        return isConverted;
    }

    public override string Write(object? value) => value is null ? "" : _codec.Write((T)value);

    public override object? Parse(string text) => !IsBlank(text) && Read(text, QueryOptions.Default) is { Reason: null } read ? read.Value : null;

    public override bool IsReadable(string text) => _codec.IsTrusted ? !IsBlank(text) && _codec.Read(text).Reason is null : Parse(text) is not null;

    /// <summary>Reads through code that is not ours. It may throw, and a visitor's text must not become a server error.</summary>
    private QueryValue<T> ReadGuarded(ReadOnlySpan<char> text, QueryOptions options)
    {
        try
        {
            var read = _codec.Read(text, options);
            if (read.Reason is not null || read.Value is null)
            {
                return read.Reason is null && !HasEmpty ? new(read.Value, NotRead) : read;
            }

            // It is written next, into links and the address, where a throw could no longer become an issue.
            _ = _codec.IsTrusted ? null : _codec.Write(read.Value);
            read = _allowed is null ? read : FindAllowed(read.Value, options);
            foreach (var rule in _rules)
            {
                if (read.Reason is null && !rule.IsValid(read.Value))
                {
                    return new(read.Value, RuleMessage.For(rule, _property, options));
                }
            }

            return read;
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            // The message may hold the server's secrets, and issues are shown to visitors.
            options.OnException?.Invoke(exception);
            return new(default!, NotRead);
        }
    }

    private QueryValue<T> FindAllowed(T value, QueryOptions options)
    {
        foreach (var allowed in _allowed!)
        {
            if (_codec.AreEqual(allowed, value))
            {
                return allowed;
            }
        }

        return RespellAllowed(value, options);
    }

    private QueryValue<T> RespellAllowed(T value, QueryOptions options)
    {
        var plain = value is string text ? Typography.Composed(text) : null;
        bool IsAlike(T allowed) => allowed is string other && Typography.Composed(other).Equals(plain, StringComparison.OrdinalIgnoreCase);

        if (Array.FindAll(_allowed!, IsAlike) is [var only])
        {
            return only;
        }

        var choices = string.Join(", ", Choices.Select(choice => choice.Text));
        return new(value, RuleMessage.For(_property.Find<AllowedValuesAttribute>()!, _property, options, [choices]));
    }
}
