using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>
/// What the visitor has typed into the boxes that search choices. It belongs to one request, and to no model.
/// </summary>
internal static class SoughtChoices
{
    private static readonly HttpContextAccessor Requests = new();

    /// <summary>The present request's, by the fields of a state that the handler loads a list for.</summary>
    public static Dictionary<QueryField, string> For(IQueryModel state)
    {
        Dictionary<QueryField, string> texts = [];
        if (Requests.HttpContext?.GetForPage<PageState>() is not { Step.Sought.Count: > 0 } page)
        {
            return texts;
        }

        // A page may bind one type twice.
        var own = page.Bindings.Where(binding => ReferenceEquals(binding.Model, state)).ToList();
        foreach (var binding in own is [] ? page.Bindings : own)
        {
            foreach (var (name, text) in page.Step.Sought)
            {
                if (binding.Frame.Find(name.AsSpan(ReservedKeys.Find.Length)).Field is { } bound
                    && Array.Find(state.Schema.Fields, field => PropertyPath.EndsIn(bound, field)) is { } field)
                {
                    texts[field] = text;
                }
            }
        }

        return texts;
    }
}
