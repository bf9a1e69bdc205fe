using AngleSharp.Dom;
using AngleSharp.Html.Dom;

namespace QueryHtmx;

/// <summary>The edited controls of forms that wait for their buttons.</summary>
internal sealed class Drafts(Tab tab)
{
    private readonly List<IElement> _controls = [];

    public static bool Waits(IElement control) =>
        (control.Closest("[data-query-send]") ?? Controls.FormOf(control))?.GetAttribute("data-query-send") == "submit";

    /// <summary>A radio takes the place of the one that it has unticked.</summary>
    public void Add(IElement control)
    {
        _controls.RemoveAll(other => other == control || other is IHtmlInputElement { Type: "radio", IsChecked: false });
        _controls.Add(control);
    }

    /// <summary>Those of the form that was edited last, which are then no drafts any more.</summary>
    public List<IElement> TakeLatest() => Take(_controls.Count == 0 ? null : Controls.FormOf(_controls[^1]));

    public List<IElement> Take(IElement? form)
    {
        var own = _controls.FindAll(control => Controls.FormOf(control) == form);
        _controls.RemoveAll(own.Contains);
        return own;
    }

    public void Drop(Predicate<string> isDropped) => _controls.RemoveAll(control => isDropped(control.GetAttribute("name")!));

    /// <summary>Puts them back in place of their new versions, after an update. A load has dropped them.</summary>
    public void Restore()
    {
        _controls.RemoveAll(control => control.Owner != tab.Document || tab.Document.GetElementById(control.Id ?? "") is null);
        foreach (var control in _controls)
        {
            if (tab.Document.GetElementById(control.Id!) is { } fresh && fresh != control)
            {
                fresh.Replace(control);
                Controls.UntickOtherRadios(control);
            }
        }
    }
}
