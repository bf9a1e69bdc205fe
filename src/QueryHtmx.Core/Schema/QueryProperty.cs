using System.ComponentModel;
using System.ComponentModel.DataAnnotations;

namespace QueryHtmx;

/// <summary>What the source code says about a property or an enum member. For generated code.</summary>
/// <param name="key">The key, with the keys of the models around it.</param>
/// <param name="name">The property's path from its model, such as <c>Price.Min</c>.</param>
/// <param name="options">Its <see cref="QueryAttribute"/>.</param>
/// <param name="attributes">Its display and validation attributes.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class QueryProperty(string key, string name, QueryAttribute options, params Attribute[] attributes)
{
    /// <summary>Whether the property's type is a reference type that allows null.</summary>
    public bool AllowsNull { get; init; }

    internal string Key { get; } = key;

    internal string Name { get; } = name;

    internal QueryAttribute Options { get; } = options;

    internal ValidationAttribute[] Rules { get; } = [.. attributes.OfType<ValidationAttribute>()];

    /// <summary>Looked up on each use, since a resource depends on the request's culture.</summary>
    internal string Label => Find<DisplayAttribute>()?.GetName() ?? Find<DisplayNameAttribute>()?.DisplayName ?? WordSpelling.Label(Name.Replace(".", "", StringComparison.Ordinal));

    internal T? Find<T>()
        where T : Attribute => attributes.OfType<T>().FirstOrDefault();
}
