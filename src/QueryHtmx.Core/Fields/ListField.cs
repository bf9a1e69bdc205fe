using System.ComponentModel.DataAnnotations;

namespace QueryHtmx;

/// <summary>A list, a set or flags. Empty items are skipped, and a bad item costs only itself.</summary>
internal sealed class ListField<TList, TItem>(
    QueryProperty property,
    Func<object, TList> get,
    QueryCodec<TItem> codec,
    Func<TItem[], TList> create,
    Func<TList, ReadOnlySpan<TItem>> itemsOf,
    bool isSet) : QueryField<TList>(property, FieldShape.List, get)
{
    private readonly Scalar<TItem> _item = new(property, codec, isItem: true);
    private readonly TItem[] _none = [];
    private readonly ListSyntax _syntax = new(property.Options, codec.Kind);
    private readonly bool _isMutable = typeof(TList).IsAssignableTo(typeof(ICollection<TItem>)) && create([]) is ICollection<TItem> { IsReadOnly: false };
    private readonly ValidationAttribute[] _lengthRules = [.. property.Rules.Where(rule => RuleScope.Of(rule) == RuleScope.Length)];

    internal override Scalar Scalar => _item;

    internal override bool Owns(KeyMatch key) => key.IsItem;

    internal override TList Read(ref QueryReader reader, int first, TList fallback)
    {
        if (first != 0 && Collect(ref reader, first) is { } items)
        {
            return items.Length == 0 && IsEmpty(fallback) ? Lend(fallback) : create(items);
        }

        return Lend(fallback);
    }

    internal override bool AreSame(TList x, TList y)
    {
        if (!typeof(TList).IsValueType && ReferenceEquals(x, y))
        {
            return true;
        }

        var left = Items(x);
        var right = !typeof(TList).IsValueType && ReferenceEquals(y, _none) ? [] : Items(y);
        var isSame = left.Length == right.Length;
        for (var index = 0; isSame && index < left.Length; index++)
        {
            isSame = _item.AreSame(left[index], right[index]);
        }

        return isSame;
    }

    internal override bool IsEmpty(TList value) => Items(value).IsEmpty;

    internal override void Write(ref QueryWriter writer, string encodedKey, TList value, TList fallback)
    {
        var items = Items(value);
        var count = items.Length;
        writer.Key(encodedKey);
        if (_syntax.IsJson && count > 0)
        {
            writer.Value(_syntax.JoinJson(items.ToArray().Select(_item.Text)));
            return;
        }

        var separator = _syntax.Separator;
        for (var index = 0; index < count; index++)
        {
            if (index > 0 && separator is null)
            {
                writer.Key(encodedKey);
            }
            else if (index > 0)
            {
                writer.Value([separator!.Character]);
            }

            if (separator is null)
            {
                _item.Write(ref writer, items[index]);
            }
            else
            {
                writer.Value(separator.Escape(_item.Write(items[index], writer.Scratch)));
            }
        }
    }

    internal override IReadOnlyList<object> ItemsIn(object model) => [.. Items(Get(model)).ToArray().Cast<object>()];

    internal override string[] TextsIn(object model) => Items(Get(model)) is { IsEmpty: false } items ? Array.ConvertAll(items.ToArray(), _item.Text) : [];

    internal override object? FromItems(IEnumerable<object> items) => create([.. items.Cast<TItem>()]);

    internal override char? Separator => _syntax.Separator?.Character;

    internal override string ControlText(string item) =>
        _syntax.Separator is { } separator ? separator.Escape(item).ToString() : _syntax.IsJson && _syntax.ReadsAsJson(item) ? _syntax.JoinJson([item]) : item;

    internal override IEnumerable<string> SplitText(string text)
    {
        if (_syntax.ReadsAsJson(text))
        {
            return ListSyntax.SplitJson(text, QueryLimits.Default, out var items) is null ? items : [text];
        }

        var isColumn = ListSyntax.IsColumn(text);
        return (_syntax.IsLoose(text) ? _syntax.Pieces(text) : [text]).SelectMany(piece =>
            !_syntax.IsAmbiguous(piece, isColumn) && _syntax.SplitsAt(piece) is { } mark
                ? piece.Split(mark).Select(item => Unescape(item).ToString())
                : [piece]);
    }

    /// <summary>The default, but never a null that the type forbids, and never a list that code could change under the defaults.</summary>
    private TList Lend(TList list) => (typeof(TList).IsValueType ? IsEmpty(list) : list is null ? !Property.AllowsNull : _isMutable) ? create(Items(list).ToArray()) : list;

    private ReadOnlySpan<char> Unescape(ReadOnlySpan<char> item) => _syntax.Separator is { } separator ? separator.Unescape(item) : item;

    /// <summary>The items as they are written: none is empty, and a set's are sorted.</summary>
    private ReadOnlySpan<TItem> Items(TList list)
    {
        var items = itemsOf(list);
        for (var index = items.Length - 1; default(TItem) is null && index >= 0; index--)
        {
            if (_item.IsEmpty(items[index]))
            {
                items = WithoutEmpty(items.ToArray());
                break;
            }
        }

        return isSet && items.Length > 1 ? Sorted(items.ToArray()) : items;
    }

    private TItem[] WithoutEmpty(IEnumerable<TItem> items) => [.. items.Where(item => !_item.IsEmpty(item))];

    private TItem[] Sorted(IEnumerable<TItem> items) =>
        [.. _item.Kind is ValueKind.Integer or ValueKind.Number ? items.DistinctBy(_item.Text).Order() : items.DistinctBy(_item.Text).OrderBy(_item.Text, StringComparer.Ordinal)];

    /// <summary>The items that the pairs give, or null where the default should stand.</summary>
    private TItem[]? Collect(ref QueryReader reader, int first)
    {
        var found = new Found();
        first = reader.HasLongerKeys(this) ? OrderByIndex(ref reader, first, ref found) : first;
        for (var pair = first; pair != 0; pair = reader.Next(pair))
        {
            found.Expected += reader.EncodedValue(pair) is { IsEmpty: false } value ? 1 + (_syntax.Separator is { } own ? value.Count(own.Character) : 0) : 0;
        }

        for (var pair = first; pair != 0; pair = reader.Next(pair))
        {
            AddValue(ref reader, reader.Value(pair), ref found);
            if (found.Seen > reader.Limits.MaxItems)
            {
                reader.Report(this, reader.Value(pair), Sequence.TooMany(reader.Limits));
                return null;
            }
        }

        if (found.Count == 0)
        {
            return found.HasRejects ? null : [];
        }

        var items = found.Count == found.Items!.Length ? found.Items : found.Items[..found.Count];
        return _lengthRules.Length == 0 || HasValidLength(ref reader, isSet ? Sorted(items) : items) ? items : null;
    }

    private bool HasValidLength(ref QueryReader reader, TItem[] items)
    {
        var broken = Array.Find(_lengthRules, rule => !rule.IsValid(items));
        if (broken is not null)
        {
            reader.Report(this, string.Join(", ", items.Select(_item.Text)), RuleMessage.For(broken, Property, reader.Frame.Options, isList: true));
        }

        return broken is null;
    }

    private int OrderByIndex(ref QueryReader reader, int first, ref Found found)
    {
        var maxIndex = reader.Limits.MaxIndex;
        var pairs = reader.KeysOf(first).ToLookup(pair => pair.Key.Index > maxIndex);
        foreach (var (pair, _) in pairs[true])
        {
            Reject(ref reader, reader.Value(pair), Sequence.IndexTooLarge(reader.Limits), ref found);
        }

        // As unsigned, the -1 of a pair without an index comes last.
        return reader.Link(pairs[false].OrderBy(pair => unchecked((uint)pair.Key.Index)).Select(pair => pair.Pair));
    }

    private void AddValue(ref QueryReader reader, scoped ReadOnlySpan<char> text, ref Found found)
    {
        if (_syntax.ReadsAsJson(text))
        {
            if (ListSyntax.SplitJson(text, reader.Limits, out var items) is { } reason)
            {
                Reject(ref reader, text, reason, ref found);
            }

            foreach (var item in items)
            {
                AddItem(ref reader, item, ref found);
            }
        }
        else if (_syntax.IsLoose(text))
        {
            var isColumn = ListSyntax.IsColumn(text);
            foreach (var piece in _syntax.Pieces(text.ToString()))
            {
                AddPiece(ref reader, piece, ref found, isColumn);
            }
        }
        else
        {
            AddPiece(ref reader, text, ref found);
        }
    }

    private void AddPiece(ref QueryReader reader, scoped ReadOnlySpan<char> text, ref Found found, bool isInColumn = false)
    {
        if (_syntax.IsAmbiguous(text, isInColumn))
        {
            if (++found.Seen <= reader.Limits.MaxItems)
            {
                Reject(ref reader, text, _syntax.Ambiguity, ref found);
            }
        }
        else if (_syntax.SplitsAt(text) is not { } mark)
        {
            AddItem(ref reader, Unescape(text), ref found);
        }
        else
        {
            foreach (var item in text.Split(mark))
            {
                AddItem(ref reader, Unescape(text[item]), ref found);
            }
        }
    }

    private void AddItem(ref QueryReader reader, scoped ReadOnlySpan<char> text, ref Found found)
    {
        if (_item.IsBlank(text) || ++found.Seen > reader.Limits.MaxItems)
        {
            return;
        }

        var read = _item.Read(text, reader.Frame.Options);
        if ((read.Reason ?? (reader.Rejections is { } rejections ? RejectionOf(read.Value, rejections) : null)) is { } reason)
        {
            Reject(ref reader, text, reason, ref found);
            return;
        }

        if (found.Count == (found.Items?.Length ?? 0))
        {
            Array.Resize(ref found.Items, Math.Max(Math.Min(found.Expected, reader.Limits.MaxItems), found.Count * 2));
        }

        found.Items![found.Count++] = read.Value;
    }

    private string? RejectionOf(TItem item, Rejection[] rejections) =>
        Array.Find(rejections, rejection => rejection.Field == this && rejection.Item is TItem refused && _item.AreSame(refused, item))?.Reason;

    private void Reject(ref QueryReader reader, scoped ReadOnlySpan<char> text, string reason, ref Found found)
    {
        reader.Report(this, text, reason);
        found.HasRejects = true;
    }

    private struct Found
    {
        public TItem[]? Items;
        public int Count;
        public int Expected;
        public int Seen;
        public bool HasRejects;
    }
}
