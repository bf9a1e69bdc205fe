using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace QueryHtmx;

/// <summary>A rule that needs the whole model. For generated code.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class QueryModelRule
{
    /// <summary>The rules of a model, or of one nested in it: its attributes, and <see cref="IValidatableObject"/>.</summary>
    /// <param name="path">The nested model's property path, or <c>""</c>.</param>
    /// <param name="get">Gets that model from the outermost one.</param>
    /// <param name="attributes">The validation attributes on its type.</param>
    public QueryModelRule(string path, Func<object, object?> get, params ValidationAttribute[] attributes)
        : this(path, (model, _) =>
        {
            var owner = get(model);
            var context = new ValidationContext(owner ?? model, owner?.GetType().Name ?? path, null, null);

            // The framework's own message would name the model's type.
            ValidationResult? Check(ValidationAttribute rule) => rule.GetValidationResult(owner, context) switch
            {
                { } broken when RuleMessage.IsStock(rule, broken, context.DisplayName) => new(RuleMessage.NotValid, broken.MemberNames),
                var result => result,
            };

            return [.. attributes.Select(Check), .. (owner as IValidatableObject)?.Validate(context) ?? []];
        })
    {
    }

    private QueryModelRule(string path, Func<object, QueryOptions, IEnumerable<ValidationResult?>> check) => (Path, Check) = (path, check);

    /// <summary>What the member names in its results are relative to.</summary>
    internal string Path { get; }

    internal Func<object, QueryOptions, IEnumerable<ValidationResult?>> Check { get; }

    internal static IEnumerable<QueryModelRule> ForAttributesOf(QueryField field) => field.Property.Rules
        .Where(rule => RuleScope.Of(rule) is var scope && (scope == RuleScope.Model || (scope == RuleScope.Length && field.Shape == FieldShape.Group)))
        .Select(rule => new QueryModelRule(field.Property.Name, (object model, QueryOptions options) =>
            RuleMessage.Check(rule, field.Property, model, field.ValueIn(model), options) is { } reason ? [new(reason)] : []));
}
