using System.ComponentModel.DataAnnotations;

namespace QueryHtmx;

/// <summary>What a validation attribute looks at, which decides when it runs.</summary>
internal enum RuleScope
{
    /// <summary>Whether the key is there.</summary>
    Presence,

    /// <summary>A single value, or each item of a list.</summary>
    Value,

    /// <summary>The length of text, or of a whole list.</summary>
    Length,

    /// <summary>Possibly other properties too, so it runs once the model is whole.</summary>
    Model,
}

internal static class RuleScopes
{
    extension(RuleScope)
    {
        public static RuleScope Of(ValidationAttribute rule) => rule switch
        {
            RequiredAttribute => RuleScope.Presence,
            MinLengthAttribute or MaxLengthAttribute or LengthAttribute => RuleScope.Length,
            RangeAttribute or AllowedValuesAttribute or DeniedValuesAttribute or StringLengthAttribute or RegularExpressionAttribute or DataTypeAttribute => RuleScope.Value,
            _ => RuleScope.Model,
        };
    }
}
