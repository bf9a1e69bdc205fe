using System.ComponentModel.DataAnnotations;

namespace QueryHtmx;

/// <summary>Checks a model against things outside it, such as whether an id exists. In ASP.NET Core, register it as a service.</summary>
/// <typeparam name="T">The model.</typeparam>
public interface IQueryValidator<in T>
    where T : class, IQueryModel
{
    /// <summary>
    /// Returns what is wrong. Each result's member names (<c>Product</c>, <c>Price.Min</c>, <c>Tags[2]</c>) say which values
    /// give way to their defaults. It is then called again with the mended model.
    /// </summary>
    ValueTask<IEnumerable<ValidationResult>> ValidateAsync(T query, CancellationToken cancellationToken);
}
