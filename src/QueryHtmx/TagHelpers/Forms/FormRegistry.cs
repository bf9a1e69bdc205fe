using Microsoft.AspNetCore.Http;

namespace QueryHtmx;

/// <summary>The forms of a page while it is rendered.</summary>
internal sealed class FormRegistry
{
    private readonly List<(string FormId, string Markup)> _outsiders = [];
    private readonly Dictionary<string, string> _methods = [];

    /// <summary>Stands for the query form that is being rendered: its id, or else a name that no id can be.</summary>
    public string? Open { get; private set; }

    /// <summary>The select that is being rendered, and the values of its options so far.</summary>
    public (FormField Field, HashSet<string> Values)? Select { get; set; }

    public static FormRegistry Of(HttpContext context) =>
        context.GetForPage<FormRegistry>() ?? context.SetForPage(new FormRegistry());

    public void Enter(string? id, string? method)
    {
        Open = id ?? $"form {_methods.Count}";
        _methods[Open] = method ?? "get";
    }

    /// <summary>The method of an earlier query form with this id, or else of the open one. Null for any other form.</summary>
    public string? MethodOf(string? id) => _methods.GetValueOrDefault(id ?? Open ?? "");

    public void Exit() => Open = null;

    /// <summary>Notes a control that joins a form from outside, by its <c>form</c> attribute.</summary>
    public void Join(string formId, string markup) => _outsiders.Add((formId, markup));

    /// <summary>All controls of a form. To be called once the whole page has been rendered.</summary>
    public IReadOnlyDictionary<string, KeyControls> ControlsOf(string? id, string content)
    {
        var controls = new FormControls(id);
        controls.Read(content);
        foreach (var (_, markup) in _outsiders.Where(outsider => outsider.FormId == id))
        {
            controls.Read(markup, isOutside: true);
        }

        return controls.ByName;
    }
}
