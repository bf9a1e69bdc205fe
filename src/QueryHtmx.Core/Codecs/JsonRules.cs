using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace QueryHtmx;

/// <summary>Checks a value that was read from JSON against its own type: nullability, annotations and <see cref="IValidatableObject"/>.</summary>
internal sealed class JsonRules(JsonSerializerOptions json, QueryOptions options)
{
    /// <summary>The first thing that is wrong, after the path to it. Null if nothing is.</summary>
    public string? Check(object? value, string path = "", int depth = 0)
    {
        // Only a constructor's own defaults can lie deeper than the JSON did.
        if (value is null or string || depth > options.Limits.MaxJsonDepth)
        {
            return null;
        }

        IEnumerable<string?> faults = value switch
        {
            Enum choice => [IsNamed(choice) ? null : At(path, options.Translate(RuleMessage.NotValid))],
            IDictionary map => map.Keys.Cast<object>().Select(key => Check(map[key], $"{path}[{key}]", depth + 1)),
            IEnumerable items => items.Cast<object>().Select((item, index) => Check(item, $"{path}[{index}]", depth + 1)),
            _ when json.TryGetTypeInfo(value.GetType(), out var type) => FaultsIn(value, type, path, depth),
            _ => [],
        };
        return faults.FirstOrDefault(fault => fault is not null);
    }

    /// <summary>Any other value is written as its number.</summary>
    private static bool IsNamed(Enum choice) => choice.ToString() is not ['-' or (>= '1' and <= '9'), ..];

    private static IEnumerable<Attribute> AttributesOf(ICustomAttributeProvider? member) =>
        member?.GetCustomAttributes(inherit: true).OfType<Attribute>() ?? [];

    private static string? At(string path, string? reason) => reason is null || path == "" ? reason : $"{path}: {reason}";

    private IEnumerable<string?> FaultsIn(object owner, JsonTypeInfo type, string path, int depth)
    {
        foreach (var member in type.Properties)
        {
            var isFromJson = member.Set is not null || member.AssociatedParameter is not null;
            if (isFromJson && member.Get is { } get && !member.IsExtensionData)
            {
                var (value, inner) = (get(owner), path == "" ? member.Name : $"{path}.{member.Name}");
                yield return At(inner, FaultOf(member, owner, value)) ?? Check(value, inner, depth + 1);
            }
        }

        var context = new ValidationContext(owner, path == "" ? "JSON" : path, null, null);
        if ((owner as IValidatableObject)?.Validate(context).FirstOrDefault(result => result is not null) is { } broken)
        {
            yield return At(path, options.Translate(broken.ErrorMessage ?? RuleMessage.NotValid));
        }
    }

    private string? FaultOf(JsonPropertyInfo member, object owner, object? value)
    {
        if (value is null && !member.IsGetNullable)
        {
            return options.Translate(RuleMessage.Required);
        }

        Attribute[] attributes = [.. AttributesOf(member.AttributeProvider), .. AttributesOf(member.AssociatedParameter?.AttributeProvider)];
        var property = new QueryProperty(member.Name, member.Name, new(), attributes);
        return property.Rules.Select(rule => RuleMessage.Check(rule, property, owner, value, options)).FirstOrDefault(fault => fault is not null);
    }
}
