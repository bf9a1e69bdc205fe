using System.ComponentModel.DataAnnotations;

namespace QueryHtmx;

/// <summary>A range with either end open, written as <c>price.min=10&amp;price.max=50</c>.</summary>
/// <typeparam name="T">The type of its ends.</typeparam>
/// <param name="Min">The lowest value in the range, if there is one.</param>
/// <param name="Max">The highest value in the range, if there is one.</param>
public readonly record struct QueryRange<T>(T? Min = null, T? Max = null) : IValidatableObject
    where T : struct, IComparable<T>
{
    /// <summary>Whether the value lies between the ends, which count as inside.</summary>
    public bool Contains(T value) => !(Min?.CompareTo(value) > 0) && !(Max?.CompareTo(value) < 0);

    IEnumerable<ValidationResult> IValidatableObject.Validate(ValidationContext validationContext) =>
        Min is { } min && Max?.CompareTo(min) < 0 ? [new("The minimum is above the maximum.", [nameof(Min), nameof(Max)])] : [];
}
