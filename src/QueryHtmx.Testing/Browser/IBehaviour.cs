using AngleSharp.Dom;

namespace QueryHtmx;

/// <summary>What follows from a visitor's action, which depends on whether script runs.</summary>
internal interface IBehaviour
{
    /// <summary>Sends controls of one form, which have their new values already.</summary>
    Task EditAsync(params IReadOnlyList<IElement> controls);

    Task FollowAsync(IElement link);

    /// <summary>Clicks a column's link with Shift held.</summary>
    Task AddSortAsync(IElement link);

    Task SubmitAsync(Submission submission);

    /// <summary>Shows the tab's current entry.</summary>
    Task RestoreAsync(bool isSameDocument);
}
