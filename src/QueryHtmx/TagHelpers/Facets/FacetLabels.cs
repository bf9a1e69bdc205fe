using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace QueryHtmx;

/// <summary>Gives chips the names that facets have for values, wherever on the page the chips stand.</summary>
internal static class FacetLabels
{
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> Properties = [];

    /// <summary>
    /// The results for a model's state: the view's own model, or a property of that or of the handler.
    /// </summary>
    public static IQueryResults? ResultsFor(BoundQuery binding, object? viewModel)
    {
        var found = new[] { viewModel, binding.Handler }.OfType<object>().SelectMany(ResultsIn).OfType<IFacetResults>()
            .Where(results => binding.Frame.Schema.ModelType.IsInstanceOfType(results.State));
        return (IQueryResults?)found.MinBy(results => binding.Frame.Changes(binding.Model, results.State).Count());
    }

    public static void Learn(BoundQuery binding, IQueryResults? results)
    {
        foreach (var field in results is null ? [] : binding.Frame.Changes(binding.Frame.Defaults, binding.Model))
        {
            if (field.Scalar is not { } scalar || FacetView.Find(results, field.Property.Name) is not { } facet)
            {
                continue;
            }

            var key = new FormField(binding, field, field, binding.Frame.KeyOf(field));
            foreach (var choice in facet.Shown(key).SelectMany(FacetView.SelfAndBelow))
            {
                if (choice.Label is not null && scalar.TryConvert(choice.Value, out var value))
                {
                    binding.ChoiceLabels.TryAdd((key.Key, field.ControlText(scalar.Write(value))), choice.Label);
                }
            }
        }
    }

    private static IEnumerable<object?> ResultsIn(object owner) => owner is IQueryResults
        ? [owner]
        : Properties.GetOrAdd(owner.GetType(), HoldingResults).Select(property => property.GetValue(owner));

    /// <summary>Only those that store their value, since any other might do work or throw.</summary>
    private static PropertyInfo[] HoldingResults(Type owner) => Array.FindAll(
        owner.GetProperties(),
        property => property.PropertyType.IsAssignableTo(typeof(IQueryResults))
            && property.GetMethod?.IsDefined(typeof(CompilerGeneratedAttribute)) == true);
}
