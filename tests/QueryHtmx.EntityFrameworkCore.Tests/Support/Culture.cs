using System.Globalization;

namespace QueryHtmx.Tests;

/// <summary>A request's culture, until it is disposed.</summary>
internal sealed class Culture : IDisposable
{
    private readonly CultureInfo _before = CultureInfo.CurrentCulture;

    public Culture(string name) => CultureInfo.CurrentCulture = new(name);

    public void Dispose() => CultureInfo.CurrentCulture = _before;
}
