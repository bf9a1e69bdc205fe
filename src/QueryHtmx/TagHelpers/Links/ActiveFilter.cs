using System.Globalization;

namespace QueryHtmx;

/// <summary>What one chip stands for: a key's value, or one of its items.</summary>
/// <param name="Key">The whole key.</param>
/// <param name="Label">What the key is called.</param>
/// <param name="Value">The value or the item.</param>
/// <param name="ValueLabel">What that is called. Null for a switch that is on, which its key's label says.</param>
/// <param name="Without">Makes the state without it.</param>
internal sealed record ActiveFilter(string Key, string Label, object? Value, string? ValueLabel, Func<object> Without)
{
    /// <summary>The item as its checkbox has it. Null for a whole value.</summary>
    public string? Item { get; private init; }

    public QueryChip Chip => new(Key, Label, Value, ValueLabel is null ? Label : $"{Label}: {ValueLabel}");

    /// <summary>An item of only spaces does filter, so it is shown in quotes.</summary>
    public string? ValueLabel { get; } =
        ValueLabel is [_, ..] && string.IsNullOrWhiteSpace(ValueLabel) ? $"“{ValueLabel}”" : ValueLabel;

    public static IEnumerable<ActiveFilter> AllOf(FormField key)
    {
        var (field, frame, model) = (key.Field, key.Binding.Frame, key.Binding.Model);
        var items = field.ItemsIn(model);
        if (key.IsList && items.Count > 0)
        {
            return items.Select((_, index) => OfItem(key, items, index));
        }

        var pairs = frame.PairsOf(field, model);
        if (field.IsDictionary && pairs.Any(pair => pair.Key != key.Key))
        {
            return pairs.Select((_, index) => OfEntry(key, pairs, index));
        }

        var text = items is [var only] ? LabelOf(key, only) : string.Join(", ", pairs.Select(pair => pair.Value));
        var value = field.ValueIn(model);
        if (text != "" && string.IsNullOrWhiteSpace(text))
        {
            // A search box without Trim can hold only spaces, which are no filter to the visitor.
            return [];
        }

        var label = value is true ? null : text == "" ? key.EmptyLabel : text;
        return [new(key.Key, key.Label, value, label, () => frame.Reset(model, reset => reset == field))];
    }

    /// <summary>A URL's decimal point would be a thousands separator to many visitors.</summary>
    private static string LabelOf(FormField key, object item)
    {
        var label = key.LabelOf(key.Scalar.Write(item));
        var isBare = item is decimal or double or float && label == key.Scalar.Write(item);
        return isBare
            ? label.Replace(".", NumberFormatInfo.CurrentInfo.NumberDecimalSeparator, StringComparison.Ordinal)
            : label;
    }

    private static ActiveFilter OfItem(FormField key, IReadOnlyList<object> items, int index)
    {
        object Without() => key.Binding.Frame.With(
            key.Binding.Model, key.Field, key.Field.FromItems(items.Where((_, other) => other != index)));

        var text = key.Scalar.Write(items[index]);
        return new(key.Key, key.Label, items[index], items[index] is true ? null : LabelOf(key, items[index]), Without)
        {
            Item = key.Field.ControlText(text),
        };
    }

    /// <summary>One pair of a dictionary, which its entry names.</summary>
    private static ActiveFilter OfEntry(FormField dictionary, QueryPairs pairs, int index)
    {
        var (field, frame) = (dictionary.Field, dictionary.Binding.Frame);
        object Without()
        {
            // The dictionary's own key alone says that it is empty, whatever its default.
            var others = pairs.Where((_, other) => other != index).DefaultIfEmpty(new(dictionary.Key, ""));
            return frame.With(dictionary.Binding.Model, field, field.ValueIn(frame.Read(new QueryPairs(others).ToQueryString()).Value));
        }

        var (key, text) = pairs[index];
        var entry = key[(dictionary.Key.Length + 1)..];
        var leaf = field.Member($"[{entry}]")?.Field;
        var own = leaf is null ? null : new FormField(dictionary.Binding, field, leaf, key);
        var isItem = leaf is { Shape: FieldShape.List, Separator: null };
        var value = own?.ValueOf(text) ?? text;
        return new(key, dictionary.Translate(entry), value, value is true ? null : own?.LabelOf(text) ?? text, Without)
        {
            Item = isItem ? text : null,
        };
    }
}
