using AngleSharp.Dom;

namespace QueryHtmx;

/// <summary>Every action is a whole load. An edit is followed by a press of the form's button.</summary>
internal sealed class WithoutScript(Tab tab) : IBehaviour
{
    public Task EditAsync(params IReadOnlyList<IElement> controls)
    {
        var control = controls[0];
        var form = Controls.FormOf(control)
            ?? throw new InvalidOperationException($"The control for '{control.GetAttribute("name")}' is in no form, so it does nothing without script.");
        var pairs = tab.Document.QuerySelectorAll("[name]").Where(other => Controls.FormOf(other) == form)
            .SelectMany(Controls.SentBy, (other, value) => KeyValuePair.Create(other.GetAttribute("name")!, value));
        return tab.LoadAsync(new QueryPairs(pairs).ToUrl(form.GetAttribute("action") ?? tab.Address));
    }

    public Task FollowAsync(IElement link) => tab.LoadAsync(link.GetAttribute("href")!);

    public Task RestoreAsync(bool isSameDocument) => tab.ReloadAsync();
}
