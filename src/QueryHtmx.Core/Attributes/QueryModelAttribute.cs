namespace QueryHtmx;

/// <summary>Marks a partial record or class whose properties are the keys of a query string.</summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class QueryModelAttribute : Attribute
{
    /// <summary>Goes before every key, with a dot: <c>users</c> gives <c>users.page</c>. A final <c>*</c> stands for the key: <c>users_*</c> gives <c>users_page</c>.</summary>
    public string? Prefix { get; set; }

    /// <summary>Writes every key, even one that has its default value.</summary>
    public bool KeepDefaults { get; set; }

    /// <summary>Writes keys in the order of their properties, not sorted.</summary>
    public bool DeclarationOrder { get; set; }

    /// <summary>Leaves out the keys that no model owns. By default they are kept.</summary>
    public bool DropUnknownKeys { get; set; }

    /// <summary>The only unknown keys to keep. A final <c>*</c> matches any ending, as in <c>utm_*</c>.</summary>
    public string[]? AllowedUnknownKeys { get; set; }

    /// <summary>The Razor page that shows this model, such as <c>/Product</c>. Links to the model then work from any page.</summary>
    public string? Page { get; set; }

    /// <summary>The area of <see cref="Page"/>.</summary>
    public string? Area { get; set; }

    /// <summary>The name of the route that shows this model, where that is an MVC action or a minimal API.</summary>
    public string? RouteName { get; set; }
}
