using QueryHtmx.Generator.Model;
using QueryHtmx.Generator.Parse;

namespace QueryHtmx.Generator.Emit;

/// <summary>Writes a schema: a field for each property, and a factory that reads them into a model.</summary>
internal static class SchemaEmitter
{
    public static string Emit(SchemaSpec schema)
    {
        var root = schema.Root;
        string Getter(string path) => $"static model => {Access(root, $"(({root.Type})model)", path)}";

        var fields = schema.Fields.Select((field, index) =>
            $"private static readonly global::QueryHtmx.QueryField<{field.Type}> Field{index} = global::QueryHtmx.QueryField.{field.Factory}({string.Join(", ", [field.Property, Getter(field.Path), .. field.Arguments])});\n");
        var rules = schema.Rules.Select(rule => $", new global::QueryHtmx.QueryModelRule({string.Join(", ", [Literals.Text(rule.Path), Getter(rule.Path), .. rule.Attributes])})");
        return $$"""
            [global::System.CodeDom.Compiler.GeneratedCode("QueryHtmx.Generator", "1")]
            [global::System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Core applies [Range] itself, and gives the length attributes only text and arrays.")]
            private static class {{schema.Name}}
            {
            {{string.Concat(fields)}}
            public static readonly global::QueryHtmx.QuerySchema Schema = new({{schema.Options}}, new global::QueryHtmx.QueryField[] { {{string.Join(", ", schema.Fields.Select((_, index) => $"Field{index}"))}} }, CreateDefaults, Read{{string.Concat(rules)}}){{(schema.HasMutableDefaults ? " { HasMutableDefaults = true }" : "")}};

            private static object CreateDefaults() => {{root.Blank}};

            private static object Read(ref global::QueryHtmx.QueryReader reader, object fallback)
            {
            var defaults = ({{root.Type}})fallback;
            return {{Build(root, "defaults")}};
            }
            }
            """;
    }

    /// <summary>The expression that reads a model, given the expression for its defaults.</summary>
    private static string Build(ObjectSpec type, string defaults)
    {
        string Value(MemberSpec member) =>
            member.Field is { } field ? $"Field{field}.Read(ref reader, {defaults}.@{member.Name})"
            : member.Nested is { } nested ? Build(nested, Step(defaults, member))
            : $"{defaults}.@{member.Name}";

        // A copy runs no initializers, so a default list is not allocated only to be replaced.
        return type.CopiesWithExpression
            ? $"{defaults} with {ObjectSpec.Initializer(type.Members.Where(member => member.Field is not null || member.Nested is not null), Value)}"
            : type.Construct(Value, _ => true);
    }

    private static string Access(ObjectSpec type, string instance, string path)
    {
        foreach (var name in path.Split(['.'], StringSplitOptions.RemoveEmptyEntries))
        {
            var member = type.Members.First(member => member.Name == name);
            (instance, type) = (Step(instance, member), member.Nested!);
        }

        return instance;
    }

    // A nested model that was never given a value counts as a blank one.
    private static string Step(string instance, MemberSpec member) =>
        member.Nested is { IsValueType: false } nested ? $"({instance}.@{member.Name} ?? {nested.Blank})" : $"{instance}.@{member.Name}";
}
