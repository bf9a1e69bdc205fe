using QueryHtmx.Generator.Diagnostics;

namespace QueryHtmx.Generator.Model;

// Plain values only. A Roslyn object here would keep a compilation alive and defeat the cache.

/// <summary>A model, unless it has problems that leave nothing to generate.</summary>
internal sealed record ParseResult(ModelSpec? Model, EquatableList<Problem> Problems);

/// <summary>A <c>[QueryModel]</c> type. Its declarations run from the outermost type to itself, and its own schema is the last.</summary>
internal sealed record ModelSpec(
    string FileName,
    string? Namespace,
    EquatableList<string> Declarations,
    string Type,
    bool HidesBaseModel,
    EquatableList<string> TakenNames,
    bool BindsInMinimalApis,
    EquatableList<SchemaSpec> Schemas);

/// <summary>The fields of a model and of the models nested in it, flattened.</summary>
internal sealed record SchemaSpec(string Name, string Options, ObjectSpec Root, EquatableList<FieldSpec> Fields, EquatableList<RuleSpec> Rules, bool HasMutableDefaults);

/// <summary>How to make an instance of a model or of a nested one.</summary>
internal sealed record ObjectSpec(string Type, bool IsValueType, bool CopiesWithExpression, EquatableList<MemberSpec> Members)
{
    /// <summary>The expression for an instance in which every property has its initial value.</summary>
    public string Blank => Construct(member => member.Initial, member => member.IsRequired);

    /// <summary>A <c>new</c> expression, with an initializer for the chosen members that the constructor does not take.</summary>
    public string Construct(Func<MemberSpec, string> valueOf, Func<MemberSpec, bool> isAssigned)
    {
        var arguments = Members.Where(member => member.Parameter is not null).Select(member => $"@{member.Parameter}: {valueOf(member)}");
        var assigned = Members.Where(member => (member.Parameter is null || member.IsRequired) && isAssigned(member)).ToList();
        return $"new {Type}({string.Join(", ", arguments)}){(assigned.Count == 0 ? "" : " " + Initializer(assigned, valueOf))}";
    }

    public static string Initializer(IEnumerable<MemberSpec> members, Func<MemberSpec, string> valueOf) =>
        $"{{\n{string.Concat(members.Select(member => $"@{member.Name} = {valueOf(member)},\n"))}}}";
}

/// <summary>A property. It is a field (by its index), a nested model, or neither where it is ignored.</summary>
internal sealed record MemberSpec(string Name, string? Parameter, bool IsRequired, string Initial, int? Field = null, ObjectSpec? Nested = null);

/// <summary>A call of one of <c>QueryField</c>'s factories. The path is that of its property.</summary>
internal sealed record FieldSpec(string Path, string Type, string Factory, string Property, EquatableList<string> Arguments);

/// <summary>A model, at a path, that validates itself or has validation attributes.</summary>
internal sealed record RuleSpec(string Path, EquatableList<string> Attributes);
