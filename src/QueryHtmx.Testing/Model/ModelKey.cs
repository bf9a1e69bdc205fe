using System.Collections;
using System.Globalization;
using System.Linq.Expressions;

namespace QueryHtmx;

/// <summary>The key that a test's lambda names, and how its controls and links spell a value.</summary>
/// <param name="Frame">The model, as the page binds it.</param>
/// <param name="Field">The model's field.</param>
/// <param name="Leaf">The same field, or the one within it where it is a group, such as a dictionary.</param>
/// <param name="Name">The whole key, which is the name of its controls.</param>
internal sealed record ModelKey(QueryFrame Frame, QueryField Field, QueryField Leaf, string Name)
{
    private Scalar Scalar => Leaf.Scalar!;

    public static ModelKey Of(QueryFrame frame, LambdaExpression property)
    {
        var path = PathOf(property.Body);
        var key = WithinGroup(frame, path);
        if (key is null && frame.Select([path]).ToList() is [var field])
        {
            key = new(frame, field, field, frame.KeyOf(field));
        }

        return key is { Leaf.Scalar: not null }
            ? key
            : throw new ArgumentException(
                $"'{property}' has several keys. Name one of its properties or entries.", nameof(property));
    }

    /// <summary>The values of the options or radios that stand for a value.</summary>
    public string[] ChoicesFor(object? value) => [.. TextsOf(value).Select(Leaf.ControlText)];

    /// <summary>What a visitor types for a value.</summary>
    public string TextFor(object? value) => Field == Leaf
        ? Frame.PairsOf(Field, Frame.With(Frame.Defaults, Field, value), evenIfDefault: true)[0].Value
        : string.Join(Leaf.Separator ?? ',', ChoicesFor(value));

    /// <summary>The value of the box that stands for one item. A bool needs none.</summary>
    public string BoxFor(object? value)
    {
        var item = value ?? (Scalar.Kind == ValueKind.Boolean ? true : null);
        return Scalar.TryConvert(item, out var typed)
            ? Leaf.ControlText(Scalar.Write(typed))
            : throw new ArgumentException($"'{value}' is not a value of {Field.Property.Name}.", nameof(value));
    }

    /// <summary>A value's items, as they are written.</summary>
    public IEnumerable<string> TextsOf(object? value)
    {
        if (Field == Leaf)
        {
            return Field.TextsIn(Frame.With(Frame.Defaults, Field, value));
        }

        var items = Leaf.Shape == FieldShape.List && value is IEnumerable list ? list.Cast<object?>() : [value];
        return items.Select(Scalar.Write).Where(text => text != "");
    }

    /// <summary>The items that an address gives this key, as its controls have them.</summary>
    public string[] ChoicesAt(string address) => Field == Leaf
        ? Field.ControlTextsIn(Frame.Read(address).Value)
        : [.. QueryPairs.Read(address).GetAll(Name).SelectMany(Leaf.SplitText).Select(Leaf.ControlText)];

    private static ModelKey? WithinGroup(QueryFrame frame, string path)
    {
        foreach (var field in frame.Schema.Fields)
        {
            var name = field.Property.Name;
            if (path.StartsWith(name, StringComparison.Ordinal) && field.Member(path[name.Length..]) is var (leaf, key))
            {
                return new(frame, field, leaf, $"{frame.KeyOf(field)}.{key}");
            }
        }

        return null;
    }

    private static string PathOf(Expression expression) => expression switch
    {
        MemberExpression { Expression: ParameterExpression } member => member.Member.Name,
        MemberExpression { Expression: { } owner } when Nullable.GetUnderlyingType(owner.Type) is not null =>
            PathOf(owner),
        MemberExpression { Expression: { } owner } member => $"{PathOf(owner)}.{member.Member.Name}",
        MethodCallExpression { Method.Name: "get_Item", Object: { } owner, Arguments: [var index] } =>
            PathOf(owner, index),
        BinaryExpression { NodeType: ExpressionType.ArrayIndex } item => PathOf(item.Left, item.Right),
        UnaryExpression { NodeType: ExpressionType.Convert } cast => PathOf(cast.Operand),
        _ => throw new ArgumentException($"'{expression}' is not a property. Write it as query => query.Search."),
    };

    private static string PathOf(Expression owner, Expression index)
    {
        var value = Expression.Lambda(index).Compile(preferInterpretation: true).DynamicInvoke();
        return string.Create(CultureInfo.InvariantCulture, $"{PathOf(owner)}[{value}]");
    }
}
