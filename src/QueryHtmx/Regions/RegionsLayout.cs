using Microsoft.AspNetCore.Mvc.Razor;

namespace QueryHtmx;

/// <summary>The code of QueryHtmxRegions.cshtml.</summary>
internal abstract class RegionsLayout : RazorPage<dynamic>
{
    protected void WriteRoots()
    {
        IgnoreBody();
        foreach (var section in PreviousSectionWriters.Keys)
        {
            IgnoreSection(section);
        }

        Write(PageState.Of(Context).View.Partial);
    }
}
