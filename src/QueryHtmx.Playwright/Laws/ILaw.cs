namespace QueryHtmx;

/// <summary>Something that must hold whenever a page is at rest. To add one to the walk, list it in <see cref="Walk"/>.</summary>
internal interface ILaw
{
    /// <summary>Says how the page breaks it and what the likely cause is, or returns null.</summary>
    Task<string?> BreachAsync(Probe page);
}
