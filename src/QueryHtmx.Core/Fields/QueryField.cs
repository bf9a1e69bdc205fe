using System.ComponentModel;
using System.ComponentModel.DataAnnotations;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QueryHtmx;

/// <summary>One property of a model, and how it is read and written. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class QueryField
{
    private protected QueryField(QueryProperty property, FieldShape shape)
    {
        Property = property;
        Options = property.Options;
        Shape = shape;
        EncodedKey = FormEncoding.Encode(property.Key);
        IsInPath = Options.InPath;
        ResetOthers = Options.ResetOthers && !Options.Shallow;
        Required = property.Find<RequiredAttribute>();
    }

    internal QueryProperty Property { get; }

    internal QueryAttribute Options { get; }

    internal FieldShape Shape { get; }

    internal string Key => Property.Key;

    internal string EncodedKey { get; }

    internal bool IsInPath { get; }

    internal bool ResetOthers { get; }

    /// <summary>The fields whose change returns this one to its default.</summary>
    internal QueryField[] ResetBy { get; set; } = [];

    internal RequiredAttribute? Required { get; }

    /// <summary>Its place in its schema, or -1 for the entries of a dictionary.</summary>
    internal int Index { get; private set; } = -1;

    /// <summary>Its value, or each of its items. Null for a group.</summary>
    internal virtual Scalar? Scalar => null;

    /// <summary>What stands between a list's items within one value, if anything does.</summary>
    internal virtual char? Separator => null;

    internal virtual bool IsDictionary => false;

    /// <summary>Whether it is a dictionary whose entries take several pairs each.</summary>
    internal virtual bool HasListEntries => false;

    private protected bool KeepsDefault { get; private set; }

    /// <summary>A single value.</summary>
    public static QueryField<T> Value<T>(QueryProperty property, Func<object, T> get, QueryCodec<T> codec, IEqualityComparer<T>? comparer = null) =>
        codec.IsRepeated
            ? new RepeatedField<T>(property, get, codec) { Comparer = comparer }
            : new ValueField<T>(property, get, codec) { Comparer = comparer };

    /// <summary>A list, whose order counts.</summary>
    public static QueryField<TList> List<TList, TItem>(
        QueryProperty property, Func<object, TList> get, QueryCodec<TItem> codec, Func<TItem[], TList> create, IEqualityComparer<TList>? comparer = null)
        where TList : IEnumerable<TItem>? => new ListField<TList, TItem>(property, get, codec, create, Sequence.Items<TList, TItem>, isSet: false) { Comparer = comparer };

    /// <summary>A set, which is sorted and holds no duplicates.</summary>
    public static QueryField<TSet> Set<TSet, TItem>(
        QueryProperty property, Func<object, TSet> get, QueryCodec<TItem> codec, Func<TItem[], TSet> create, IEqualityComparer<TSet>? comparer = null)
        where TSet : IEnumerable<TItem>? => new ListField<TSet, TItem>(property, get, codec, create, Sequence.Items<TSet, TItem>, isSet: true) { Comparer = comparer };

    /// <summary>A flags enum, as the list of its flags.</summary>
    public static QueryField<T> Flags<T>(QueryProperty property, Func<object, T> get, (T Value, QueryProperty Member)[] members, IEqualityComparer<T>? comparer = null)
        where T : struct, Enum
    {
        var codec = new EnumCodec<T>(members);
        return new ListField<T, T>(property, get, codec, EnumCodec<T>.Combine, flags => codec.Split(flags).ToArray(), isSet: false) { Comparer = comparer };
    }

    /// <summary>A dictionary with text keys, whose values <paramref name="entry"/> reads and writes.</summary>
    public static QueryField<TMap> Dictionary<TMap, TValue>(
        QueryProperty property, Func<object, TMap> get, QueryField<TValue> entry, Func<Dictionary<string, TValue>, TMap> create, IEqualityComparer<TMap>? comparer = null)
        where TMap : IEnumerable<KeyValuePair<string, TValue>>? => new DictionaryField<TMap, TValue>(property, get, entry, create) { Comparer = comparer };

    /// <summary>A dictionary of nested models, with text keys.</summary>
    public static QueryField<TMap> ModelDictionary<TMap, TValue>(
        QueryProperty property, Func<object, TMap> get, QuerySchema schema, Func<Dictionary<string, TValue>, TMap> create, IEqualityComparer<TMap>? comparer = null)
        where TMap : IEnumerable<KeyValuePair<string, TValue>>? => new ModelDictionaryField<TMap, TValue>(property, get, schema, create) { Comparer = comparer };

    /// <summary>A nested model that may be null.</summary>
    public static QueryField<T> OptionalModel<T>(QueryProperty property, Func<object, T> get, QuerySchema schema, IEqualityComparer<T>? comparer = null) =>
        new OptionalModelField<T>(property, get, schema) { Comparer = comparer };

    /// <summary>A list of nested models.</summary>
    public static QueryField<TList> ModelList<TList, TItem>(
        QueryProperty property, Func<object, TList> get, QuerySchema schema, Func<TItem[], TList> create, IEqualityComparer<TList>? comparer = null)
        where TList : IEnumerable<TItem>? => new ModelListField<TList, TItem>(property, get, schema, create) { Comparer = comparer };

    // A required key is always written, or the address would not read back. The script never writes a shallow key's default.
    internal void Attach(int index, bool keepDefaults) =>
        (Index, KeepsDefault) = (index, Required is not null || ((Options.ChosenKeepDefault ?? keepDefaults) && !Options.Shallow));

    /// <summary>Whether it is this property, or lies in the nested model that this property holds.</summary>
    internal bool IsUnder(string property) =>
        property == "" || (Property.Name.StartsWith(property, StringComparison.Ordinal) && Property.Name.AsSpan(property.Length) is [] or ['.', ..]);

    /// <summary>Whether a key that goes on after this field's own is one of its keys.</summary>
    internal virtual bool Owns(KeyMatch key) => false;

    /// <summary>The field at a property path within this group, and the rest of its key.</summary>
    internal virtual (QueryField Field, string Key)? Member(string path) => null;

    internal abstract object? ValueIn(object model);

    internal abstract bool IsSameIn(object x, object y);

    /// <summary>Returns a quick test of whether another model is certain to be written as this one is now.</summary>
    internal abstract Func<object, bool> Snapshot(object model);

    internal abstract void Write(ref QueryWriter writer, object model, object defaults);

    /// <summary>The items of a list, or the value alone unless it is empty.</summary>
    internal virtual IReadOnlyList<object> ItemsIn(object model) => [];

    /// <summary>The same items, as they are written.</summary>
    internal virtual string[] TextsIn(object model) => [];

    /// <summary>The same items, as controls and the script have them.</summary>
    internal string[] ControlTextsIn(object model) => Array.ConvertAll(TextsIn(model), ControlText);

    /// <summary>The value that holds just these items.</summary>
    internal virtual object? FromItems(IEnumerable<object> items) => null;

    /// <summary>What a form control sends for one item.</summary>
    internal virtual string ControlText(string item) => item;

    /// <summary>The items that a pair's value stands for, before any is parsed.</summary>
    internal virtual IEnumerable<string> SplitText(string text) => [text];
}

/// <inheritdoc/>
/// <typeparam name="T">The property's type.</typeparam>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class QueryField<T> : QueryField
{
    private protected QueryField(QueryProperty property, FieldShape shape, Func<object, T> get)
        : base(property, shape) => Get = get;

    internal IEqualityComparer<T>? Comparer { get; init; }

    private protected Func<object, T> Get { get; }

    /// <summary>The field's value in the query, or else the fallback.</summary>
    public T Read(ref QueryReader reader, T fallback) =>
        reader.Given is null && reader.Rejections is null && Required is null
            ? Read(ref reader, reader.First(this), fallback)
            : ReadWithCare(ref reader, fallback);

    /// <summary>Reads the chain of pairs that starts at <paramref name="first"/>, which is 0 where there is none.</summary>
    internal abstract T Read(ref QueryReader reader, int first, T fallback);

    internal abstract bool AreSame(T x, T y);

    internal abstract bool IsEmpty(T value);

    internal abstract void Write(ref QueryWriter writer, string encodedKey, T value, T fallback);

    internal sealed override object? ValueIn(object model) => Get(model);

    internal sealed override bool IsSameIn(object x, object y) => IsSame(Get(x), Get(y));

    internal sealed override Func<object, bool> Snapshot(object model)
    {
        var (get, own) = (Get, Get(model));
        if (!RuntimeHelpers.IsReferenceOrContainsReferences<T>())
        {
            // Equal values may be written differently, as one moment is in two time zones.
            return other => HaveSameBits(own, get(other));
        }

        // Anything else could be changed in place.
        return own is null or string or Array { Length: 0 } ? other => ReferenceEquals(own, get(other)) : _ => false;
    }

    internal sealed override void Write(ref QueryWriter writer, object model, object defaults)
    {
        var (value, fallback) = (Get(model), Get(defaults));
        if (writer.WritesDefaults || !IsSame(value, fallback) || (KeepsDefault && !IsEmpty(value)))
        {
            Write(ref writer, EncodedKey, value, fallback);
        }
    }

    private static bool HaveSameBits(T x, T y) => BytesOf(ref x).SequenceEqual(BytesOf(ref y));

    private static ReadOnlySpan<byte> BytesOf(ref T value) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.As<T, byte>(ref value), Unsafe.SizeOf<T>());

    private bool IsSame(T x, T y) => Comparer is null || x is null || y is null ? AreSame(x, y) : Comparer.Equals(x, y);

    private T ReadWithCare(ref QueryReader reader, T fallback)
    {
        if (reader.Given is { } given)
        {
            return (T)given(this)!;
        }

        var first = reader.First(this);
        List<string> texts = [];
        for (var pair = first; pair != 0 && (pair == first || Shape != FieldShape.Single); pair = reader.Next(pair))
        {
            texts.Add(reader.Value(pair).ToString());
        }

        var text = string.Join(", ", texts.Where(text => !string.IsNullOrWhiteSpace(text)));
        var reasons = (reader.Rejections ?? []).Where(rejection => rejection.Field == this && rejection.Item is null).Select(rejection => rejection.Reason).ToList();
        if (Required is not null && text == "")
        {
            reasons = [RuleMessage.For(Required, Property, reader.Frame.Options)];
        }

        foreach (var reason in reasons)
        {
            reader.Report(this, text, reason);
        }

        return Read(ref reader, reasons.Count == 0 ? first : 0, fallback);
    }
}
