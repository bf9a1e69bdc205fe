namespace QueryHtmx;

/// <summary>One active filter.</summary>
/// <param name="Key">Its key.</param>
/// <param name="Label">The property's display name.</param>
/// <param name="Value">The value or item, in its own type.</param>
/// <param name="Text">What the chip says by default, such as "Brand: Acme".</param>
public sealed record QueryChip(string Key, string Label, object? Value, string Text);
