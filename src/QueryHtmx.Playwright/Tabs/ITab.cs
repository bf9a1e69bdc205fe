namespace QueryHtmx;

/// <summary>A browser's tab, whatever drives it. Playwright cannot drive every engine that a walk should meet.</summary>
internal interface ITab
{
    /// <summary>Evaluates an expression whose value is text or a promise of it. Null if the document went meanwhile.</summary>
    Task<string?> EvaluateAsync(string expression);

    /// <summary>Returns the status, or 200 where the driver does not tell it.</summary>
    Task<int> GoToAsync(string url);

    /// <summary>Does some work in another tab of the same visitor.</summary>
    Task<T> BesideAsync<T>(Func<ITab, Task<T>> work);
}
