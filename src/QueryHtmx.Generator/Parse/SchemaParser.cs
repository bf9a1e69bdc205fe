using Microsoft.CodeAnalysis;
using QueryHtmx.Generator.Diagnostics;
using QueryHtmx.Generator.Model;

namespace QueryHtmx.Generator.Parse;

/// <summary>Walks a model and the models nested in it, and flattens their properties into one list of fields.</summary>
internal sealed class SchemaParser(ModelParser model, bool isUnprefixed = false, bool isInGroup = false)
{
    private const int MaxNesting = 16;

    private readonly List<FieldSpec> _fields = [];
    private readonly List<RuleSpec> _rules = [];
    private bool _hasMutableDefaults;

    public KeyRegistry Keys { get; } = new(model, isUnprefixed);

    public SchemaSpec? Parse(INamedTypeSymbol type, MemberOptions? outer = null)
    {
        var options = type.GetAttributes().Find(KnownTypes.QueryModel) is { } attribute ? Literals.New(attribute) : $"new global::{KnownTypes.QueryModel}()";
        return ParseObject(type, new Place("", [""], outer)) is { } root ? new("", options, root, new(_fields), new(_rules), _hasMutableDefaults) : null;
    }

    private ObjectSpec? ParseObject(INamedTypeSymbol type, Place place)
    {
        if (ObjectShape.MembersOf(type, model.IsAccessible) is not { } members)
        {
            model.Report(type, Descriptors.CannotCreate, type.Name, "no constructor takes only its properties. Add a parameterless one.");
            return null;
        }

        // Rules on the property that holds a nested model are about the nested model as a whole.
        var rules = type.GetAttributes().Concat(place.Path == "" ? [] : place.Options!.Attributes)
            .Where(attribute => attribute.AttributeClass?.Base(KnownTypes.Validation) is not null && attribute.AttributeClass.Base(KnownTypes.Range) is null).ToList();
        if (rules.Count > 0 || type.Implements("System.ComponentModel.DataAnnotations.IValidatableObject"))
        {
            _rules.Add(new(place.Path, new(rules.Select(Literals.New))));
        }

        foreach (var member in members)
        {
            CheckResetOn(member, members, place);
        }

        model.Enclosing.Push(type);
        var specs = members.Select(member => ParseMember(member, place)).OfType<MemberSpec>().ToList();
        model.Enclosing.Pop();
        return new(type.Source, type.IsValueType, (type.IsRecord || type.IsValueType) && members.All(member => member.HasSetter || member.Parameter is null), new(specs));
    }

    private MemberSpec? ParseMember(Member member, Place outer)
    {
        var (property, type) = (member.Property, member.Property.Type);
        var options = new MemberOptions(member.Attributes, outer.Options);
        if (!member.CanBeSet)
        {
            if (!options.Has("Ignore") && (member.IsStored || member.Attributes.Find(KnownTypes.Query) is not null))
            {
                model.Report(property, Descriptors.CannotCreate, property.ContainingType.Name, $"'{property.Name}' cannot be set. Give it an init accessor, or [Query(Ignore = true)].");
            }

            return null;
        }

        var declared = member.Parameter is { HasExplicitDefaultValue: true } parameter ? Literals.Value(parameter.ExplicitDefaultValue, type) : null;
        var spec = new MemberSpec(property.Name, member.Parameter?.Name, property.IsRequired, declared ?? $"default({type.Source})");
        _hasMutableDefaults |= CollectionShape.Of(type)?.IsMutable ?? false;
        if (options.Has("Ignore"))
        {
            _hasMutableDefaults |= type.IsReferenceType && !type.IsText;
            return spec;
        }

        var place = outer.Enter(property.Name, options);
        if (FindField(type, options, place, property) is not { } field)
        {
            if (type.IsNullableValue || !IsModel(type))
            {
                model.Report(property, Descriptors.UnsupportedType, ModelParser.NameOf(property), type.ToDisplayString());
                return null;
            }

            Check(property, options, FieldKind.Nested, type);
            return IsRecursive(property, type) || ParseObject((INamedTypeSymbol)type, place) is not { } nested ? null : spec with { Nested = nested, Initial = nested.Blank };
        }

        Check(property, options, field.Kind, field.Item);
        foreach (var key in place.Keys)
        {
            Keys.Add(key, property, isGroup: field.Kind is FieldKind.Dictionary or FieldKind.Group);
        }

        var description = options.Describe(place.Keys[0], place.Path, [.. place.Keys.Skip(1)], allowsNull: type.IsNullableReference, isRequired: property.IsRequired);
        string[] comparer = options.Type("Comparer") is { } own ? [$"new {own.Source}()"] : [];
        _fields.Add(new(place.Path, type.Source, field.Factory, description, new([.. field.Arguments, .. comparer])));
        return spec with { Field = _fields.Count - 1 };
    }

    /// <summary>Null where the type is a nested model to flatten, or is not supported.</summary>
    private Field? FindField(ITypeSymbol type, MemberOptions options, Place place, IPropertySymbol property)
    {
        if (model.Codecs.IsPlainFlags(type, options))
        {
            return new(FieldKind.List, type, $"Flags<{type.Source}>", model.Codecs.MembersOf(type));
        }

        if (model.Codecs.Resolve(type, options) is { } codec)
        {
            _hasMutableDefaults |= type.IsReferenceType && !type.IsText;
            return new(FieldKind.Value, type.NotNullable, $"Value<{type.Source}>", codec);
        }

        if (CollectionShape.Of(type) is not { } collection)
        {
            return (type.IsNullableValue || type.IsNullableReference) && IsModel(type.NotNullable)
                ? new(FieldKind.Group, type.NotNullable, $"OptionalModel<{type.Source}>", SchemaOf(type.NotNullable, options, property))
                : null;
        }

        var (item, create) = (collection.Item, $"static items => {collection.Create}");
        var types = $"<{type.Source}, {item.Source}>";
        if (collection.Kind == CollectionKind.Dictionary)
        {
            if (model.Codecs.Resolve(item, options) is null && !item.IsNullableValue && IsModel(item))
            {
                return new(FieldKind.Group, item, "ModelDictionary" + types, SchemaOf(item, options, property), create);
            }

            return FindField(item, options, place, property) is { Kind: FieldKind.Value or FieldKind.List } entry
                ? new(FieldKind.Dictionary, entry.Item, "Dictionary" + types, $"global::QueryHtmx.QueryField.{entry.Factory}({options.Describe(place.Keys[0], place.Path, [], isEntry: true)}, static _ => default, {string.Join(", ", entry.Arguments)})", create)
                : null;
        }

        return model.Codecs.Resolve(item, options) is { } itemCodec ? new(FieldKind.List, item.NotNullable, collection.Kind + types, itemCodec, create)
            : collection.Kind == CollectionKind.List && IsModel(item) ? new(FieldKind.Group, item, "ModelList" + types, SchemaOf(item, options, property), create)
            : null;
    }

    private string SchemaOf(ITypeSymbol type, MemberOptions options, IPropertySymbol property)
    {
        var schema = IsRecursive(property, type) ? null : new SchemaParser(model, isInGroup: true).Parse((INamedTypeSymbol)type, options);

        // The [Range] has gone to the values within.
        options.Attributes.Remove(options.Attributes.Find(KnownTypes.Range)!);
        _hasMutableDefaults |= type.IsReferenceType;
        return model.Add(schema);
    }

    /// <summary>Whether the type is one of the user's own that is made of properties.</summary>
    private bool IsModel(ITypeSymbol type) =>
        type is INamedTypeSymbol { TypeKind: TypeKind.Class or TypeKind.Struct, IsAbstract: false, IsRefLikeType: false } named
        && type.PlainName.Split('.')[0] is not ("System" or "Microsoft")
        && !type.Implements("System.Collections.IEnumerable") && !type.Implements("System.IParsable")
        && ObjectShape.MembersOf(named, model.IsAccessible)?.Exists(member => member.CanBeSet) == true;

    // A generic type can nest ever larger forms of itself, which only the depth gives away.
    private bool IsRecursive(IPropertySymbol property, ITypeSymbol type)
    {
        var isRecursive = model.Enclosing.Any(type.Is) || model.Enclosing.Count > MaxNesting;
        if (isRecursive)
        {
            model.Report(property, Descriptors.RecursiveModel, ModelParser.NameOf(property), type.Name);
        }

        return isRecursive;
    }

    /// <summary>The server applies resets, so it must see both keys change.</summary>
    private void CheckResetOn(Member member, List<Member> members, Place place)
    {
        bool IsSeen(Member any) => new MemberOptions(any.Attributes, place.Options) is var own && any.CanBeSet && !own.Has("Shallow") && !own.Has("Ignore");

        if (new MemberOptions(member.Attributes).Value("ResetOn") is string name
            && (isInGroup || !IsSeen(member) || !members.Exists(other => other != member && other.Property.Name == name && IsSeen(other))))
        {
            var needs = "the name of another key of the same model, with neither of them Shallow, and not within a list, a dictionary or a nullable model";
            model.Report(member.Property, Descriptors.OptionDoesNotFit, ModelParser.NameOf(member.Property), member.Property.Type.ToDisplayString(), "ResetOn", needs);
        }
    }

    private void Check(IPropertySymbol property, MemberOptions options, FieldKind kind, ITypeSymbol item)
    {
        foreach (var (option, needs) in OptionChecks.Misfits(model, options, kind, property.Type, item, isInGroup))
        {
            model.Report(property, Descriptors.OptionDoesNotFit, ModelParser.NameOf(property), property.Type.ToDisplayString(), option, needs);
        }
    }

    private sealed record Field(FieldKind Kind, ITypeSymbol Item, string Factory, params string[] Arguments);

    /// <summary>Where a property stands: its path, its key followed by its former keys, and its options.</summary>
    private sealed record Place(string Path, List<string> Keys, MemberOptions? Options)
    {
        public Place Enter(string property, MemberOptions options) => new(
            KeyRegistry.Join(Path, property),
            [.. Keys.SelectMany(outer => options.FormerNames.Prepend(options.Name ?? KeyRegistry.CamelCase(property)), KeyRegistry.Join)],
            options);
    }
}
