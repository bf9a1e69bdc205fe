using System.ComponentModel.DataAnnotations;
using System.Globalization;

namespace QueryHtmx;

/// <summary>
/// The message of a broken validation attribute, in the visitor's language. The framework's own messages speak of fields,
/// attributes and types, so each has a sentence of ours in its place.
/// </summary>
internal static class RuleMessage
{
    public const string Required = "It is required.";
    public const string NotValid = "It is not valid.";

    /// <summary>These attributes report the framework's message as if it were the app's.</summary>
    private static readonly HashSet<string?> StockMessages =
    [
        new AllowedValuesAttribute().ErrorMessage, new DeniedValuesAttribute().ErrorMessage, new Base64StringAttribute().ErrorMessage,
        new CreditCardAttribute().ErrorMessage, new EmailAddressAttribute().ErrorMessage, new FileExtensionsAttribute().ErrorMessage,
        new PhoneAttribute().ErrorMessage, new UrlAttribute().ErrorMessage,
    ];

    /// <param name="rule">The attribute.</param>
    /// <param name="property">The property that it is on.</param>
    /// <param name="options">The translator.</param>
    /// <param name="details">The placeholders from {1} on, where the caller knows them better: a range's ends, the allowed values.</param>
    /// <param name="isList">Whether a length counts items, and not characters.</param>
    public static string For(ValidationAttribute rule, QueryProperty property, QueryOptions options, object?[]? details = null, bool isList = false)
    {
        var label = options.Translate(property.Label);
        var own = OwnTemplate(rule);
        if (own is null && !HasStockMessage(rule, label))
        {
            return rule.FormatErrorMessage(label);
        }

        details ??= DetailsOf(rule);
        var template = own ?? TemplateOf(rule, details, isList);
        return string.Format(CultureInfo.InvariantCulture, options.Translate(template), [label, .. details]);
    }

    /// <summary>Runs a rule that may look at the value's owner too. Null if it holds.</summary>
    public static string? Check(ValidationAttribute rule, QueryProperty property, object owner, object? value, QueryOptions options)
    {
        var label = options.Translate(property.Label);
        var context = new ValidationContext(owner, label, null, null) { MemberName = property.Name };
        if (rule.GetValidationResult(value, context) is not { } broken)
        {
            return null;
        }

        return IsStock(rule, broken, label) ? For(rule, property, options, isList: value is not string) : broken.ErrorMessage;
    }

    /// <summary>Whether a result has only the framework's words for it.</summary>
    public static bool IsStock(ValidationAttribute rule, ValidationResult result, string label) =>
        OwnTemplate(rule) is null && HasStockMessage(rule, label) && result.ErrorMessage == rule.FormatErrorMessage(label);

    private static string? OwnTemplate(ValidationAttribute rule)
    {
        if (rule.ErrorMessageResourceType is not { } resources)
        {
            return StockMessages.Contains(rule.ErrorMessage) ? null : rule.ErrorMessage;
        }

        return new ResourceLookup { ErrorMessageResourceType = resources, ErrorMessageResourceName = rule.ErrorMessageResourceName }.Template;
    }

    /// <summary>An attribute of the app's may give its message to its base, or format its own.</summary>
    private static bool HasStockMessage(ValidationAttribute rule, string label)
    {
        if (rule is RequiredAttribute or RangeAttribute or AllowedValuesAttribute)
        {
            return true;
        }

        var message = rule.FormatErrorMessage(label);
        var isFrameworks = rule.GetType().Assembly == typeof(ValidationAttribute).Assembly;
        var hasOurSentence = TemplateOf(rule, [], isList: false) != NotValid;
        return message == new ResourceLookup().FormatErrorMessage(label)
            || (isFrameworks && rule is not CompareAttribute)
            || (hasOurSentence && message.StartsWith("The ", StringComparison.Ordinal) && message.Contains(" field ", StringComparison.Ordinal));
    }

    private static object?[] DetailsOf(ValidationAttribute rule) => rule switch
    {
        StringLengthAttribute length => [length.MaximumLength, length.MinimumLength],
        LengthAttribute length => [length.MinimumLength, length.MaximumLength],
        MinLengthAttribute length => [length.Length],
        MaxLengthAttribute length => [length.Length],
        RangeAttribute range => [range.Minimum, range.Maximum],
        RegularExpressionAttribute expression => [expression.Pattern],
        FileExtensionsAttribute files => [files.Extensions],
        AllowedValuesAttribute allowed => [string.Join(", ", allowed.Values.Select(value => Convert.ToString(value, CultureInfo.InvariantCulture)))],
        _ => [],
    };

    private static string TemplateOf(ValidationAttribute rule, object?[] details, bool isList) => rule switch
    {
        RequiredAttribute => Required,
        AllowedValuesAttribute => ReasonTemplate.NotOneOf.Text,
        DeniedValuesAttribute => "It is not allowed.",
        RangeAttribute range => TemplateOf(range, details),
        StringLengthAttribute { MinimumLength: > 0 } => "It must have between {2} and {1} characters.",
        StringLengthAttribute => "It must have at most {1} characters.",
        LengthAttribute => isList ? "Choose between {1} and {2}." : "It must have between {1} and {2} characters.",
        MinLengthAttribute => isList ? "Choose at least {1}." : "It must have at least {1} characters.",
        MaxLengthAttribute => isList ? "Choose at most {1}." : "It must have at most {1} characters.",
        RegularExpressionAttribute => "It does not have the expected form.",
        EmailAddressAttribute => "It is not an email address.",
        PhoneAttribute => "It is not a phone number.",
        UrlAttribute => "It is not a web address. Start it with https://.",
        CreditCardAttribute => "It is not a card number.",
        FileExtensionsAttribute => "It must end in one of: {1}.",
        _ => NotValid,
    };

    private static string TemplateOf(RangeAttribute range, object?[] ends) => (range, ends) switch
    {
        (_, [_, null]) => range.MinimumIsExclusive ? "It must be above {1}." : "It must be at least {1}.",
        (_, [null, _]) => range.MaximumIsExclusive ? "It must be below {2}." : "It must be at most {2}.",
        ({ MinimumIsExclusive: true, MaximumIsExclusive: true }, _) => "It must be above {1} and below {2}.",
        ({ MinimumIsExclusive: true }, _) => "It must be above {1} and at most {2}.",
        ({ MaximumIsExclusive: true }, _) => "It must be at least {1} and below {2}.",
        _ => "It must be between {1} and {2}.",
    };

    /// <summary>Reaches the framework's resource lookup, which is protected.</summary>
    private sealed class ResourceLookup : ValidationAttribute
    {
        public string Template => ErrorMessageString;
    }
}
