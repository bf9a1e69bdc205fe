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
        return tab.LoadAsync(Controls.DataOf(form).ToUrl(form.GetAttribute("action") ?? tab.Address));
    }

    public Task FollowAsync(IElement link) => tab.LoadAsync(link.GetAttribute("href")!);

    /// <summary>Only a link with query-adds can, on a plain click.</summary>
    public Task AddSortAsync(IElement link) => FollowAsync(link);

    public Task SubmitAsync(Submission submission) => SubmitAsync(submission, submission.Data);

    public Task SubmitAsync(Submission submission, QueryPairs data)
    {
        if (!submission.Submits)
        {
            throw new InvalidOperationException(
                $"The button submits no form at {tab.Address}. What a script does with it needs a browser.");
        }

        var action = submission.Action ?? tab.Address;
        return submission.IsPost ? tab.LoadAsync(action, data) : tab.LoadAsync(data.ToUrl(action));
    }

    public Task RestoreAsync(bool isSameDocument) => tab.ReloadAsync();
}
