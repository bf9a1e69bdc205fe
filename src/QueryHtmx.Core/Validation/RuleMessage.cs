using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace QueryHtmx;

/// <summary>The message of a broken validation attribute, in the visitor's language.</summary>
internal static class RuleMessage
{
    /// <param name="rule">The attribute.</param>
    /// <param name="property">The property that it is on.</param>
    /// <param name="options">The translator.</param>
    /// <param name="details">The placeholders from {1} on, where the caller knows them better: a range's ends, the allowed values.</param>
    public static string For(ValidationAttribute rule, QueryProperty property, QueryOptions options, params object?[] details)
    {
        var label = options.Translate(property.Label);
        if ((OwnTemplate(rule) ?? DefaultTemplate(rule, details)) is not { } template)
        {
            return rule.FormatErrorMessage(label);
        }

        details = rule switch
        {
            _ when details.Length > 0 => details,
            StringLengthAttribute length => [length.MaximumLength, length.MinimumLength],
            LengthAttribute length => [length.MinimumLength, length.MaximumLength],
            MinLengthAttribute length => [length.Length],
            MaxLengthAttribute length => [length.Length],
            RangeAttribute range => [range.Minimum, range.Maximum],
            RegularExpressionAttribute expression => [expression.Pattern],
            _ => [],
        };
        return string.Format(CultureInfo.InvariantCulture, options.Translate(template), [label, .. details]);
    }

    private static string? OwnTemplate(ValidationAttribute rule) => rule.ErrorMessageResourceType is null
        ? rule.ErrorMessage
        : new ResourceLookup { ErrorMessageResourceType = rule.ErrorMessageResourceType, ErrorMessageResourceName = rule.ErrorMessageResourceName }.Template;

    private static string? DefaultTemplate(ValidationAttribute rule, object?[] details) => (rule, details) switch
    {
        (RequiredAttribute, _) => "It is required.",
        (AllowedValuesAttribute, _) => ReasonTemplate.NotOneOf.Text,
        (RangeAttribute range, [_, null]) => range.MinimumIsExclusive ? "It must be above {1}." : "It must be at least {1}.",
        (RangeAttribute range, [null, _]) => range.MaximumIsExclusive ? "It must be below {2}." : "It must be at most {2}.",
        (RangeAttribute { MinimumIsExclusive: true, MaximumIsExclusive: true }, [_, _]) => "It must be above {1} and below {2}.",
        (RangeAttribute { MinimumIsExclusive: true }, [_, _]) => "It must be above {1} and at most {2}.",
        (RangeAttribute { MaximumIsExclusive: true }, [_, _]) => "It must be at least {1} and below {2}.",
        (RangeAttribute, [_, _]) => "It must be between {1} and {2}.",
        _ => null,
    };

    /// <summary>Reaches the framework's resource lookup, which is protected.</summary>
    private sealed class ResourceLookup : ValidationAttribute
    {
        public string Template => ErrorMessageString;
    }
}
