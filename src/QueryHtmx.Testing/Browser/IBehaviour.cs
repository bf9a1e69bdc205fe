using AngleSharp.Dom;

namespace QueryHtmx;

/// <summary>What follows from a visitor's action, which depends on whether script runs.</summary>
internal interface IBehaviour
{
    /// <summary>The control has its new value already.</summary>
    Task EditAsync(IElement control);

    Task FollowAsync(IElement link);

    /// <summary>Shows the tab's current entry.</summary>
    Task RestoreAsync(bool isSameDocument);
}
