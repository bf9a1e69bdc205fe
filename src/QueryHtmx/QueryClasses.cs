namespace QueryHtmx;

/// <summary>
/// The CSS classes of what tag helpers write, for the whole app. An attribute such as <c>query-link-class</c> wins.
/// </summary>
public sealed record QueryClasses
{
    /// <summary>Those of Bootstrap 5.3.</summary>
    public static QueryClasses Bootstrap { get; } = new()
    {
        PagerList = "pagination flex-wrap",
        PagerItem = "page-item",
        PagerLink = "page-link",
        PagerCurrent = "active",
        PagerDisabled = "disabled",
        ChipList = "list-inline",
        ChipItem = "list-inline-item",
        ChipLink = "badge text-bg-secondary text-decoration-none text-wrap",
        ChoiceItem = "form-check",
        ChoiceInput = "form-check-input",
        ChoiceLabel = "form-check-label",
        ChoiceRow = "d-flex flex-wrap justify-content-between column-gap-2",
        Count = "badge rounded-pill bg-body-secondary text-body fw-normal",
        Legend = "fs-6 fw-semibold",
        TreeList = "list-unstyled mb-0",
        TreeBranch = "list-unstyled ms-3",
        TextBox = "form-control",
        Found = "form-text mb-1",
        RangeItem = "mb-2",
        RangeLabel = "form-label",
        TabList = "nav nav-tabs",
        TabLink = "nav-link",
        TabCurrent = "active",
        BreadcrumbList = "breadcrumb",
        BreadcrumbItem = "breadcrumb-item",
    };

    /// <summary>A pager's <c>ul</c>.</summary>
    public string? PagerList { get; init; }

    /// <summary>Each of its <c>li</c>s.</summary>
    public string? PagerItem { get; init; }

    /// <summary>Each of its links, and the <c>span</c> that stands in for one.</summary>
    public string? PagerLink { get; init; }

    /// <summary>Added to the current page's <c>li</c>.</summary>
    public string? PagerCurrent { get; init; }

    /// <summary>Added to an <c>li</c> that leads nowhere.</summary>
    public string? PagerDisabled { get; init; }

    /// <summary>The <c>ul</c> of chips, unless it has a class of its own.</summary>
    public string? ChipList { get; init; }

    /// <summary>Each chip's <c>li</c>.</summary>
    public string? ChipItem { get; init; }

    /// <summary>Each chip's link.</summary>
    public string? ChipLink { get; init; }

    /// <summary>The <c>div</c> around a checkbox or a radio and its label.</summary>
    public string? ChoiceItem { get; init; }

    /// <summary>That checkbox or radio.</summary>
    public string? ChoiceInput { get; init; }

    /// <summary>That label.</summary>
    public string? ChoiceLabel { get; init; }

    /// <summary>The <c>div</c> around a choice and the checkbox that excludes it.</summary>
    public string? ChoiceRow { get; init; }

    /// <summary>The <c>span</c> that holds the count of a choice or a tab.</summary>
    public string? Count { get; init; }

    /// <summary>The legend that an empty <c>fieldset</c> of choices gets.</summary>
    public string? Legend { get; init; }

    /// <summary>A tree's outermost <c>ul</c>.</summary>
    public string? TreeList { get; init; }

    /// <summary>Each <c>ul</c> within that.</summary>
    public string? TreeBranch { get; init; }

    /// <summary>The inputs of a range, and the box that searches choices.</summary>
    public string? TextBox { get; init; }

    /// <summary>The line under that box, which says how many choices it has found.</summary>
    public string? Found { get; init; }

    /// <summary>The <c>div</c> around each end of a range.</summary>
    public string? RangeItem { get; init; }

    /// <summary>The label of each end.</summary>
    public string? RangeLabel { get; init; }

    /// <summary>The element that holds tabs, unless it has a class of its own.</summary>
    public string? TabList { get; init; }

    /// <summary>Each tab.</summary>
    public string? TabLink { get; init; }

    /// <summary>Added to the current tab.</summary>
    public string? TabCurrent { get; init; }

    /// <summary>A breadcrumb's <c>ol</c>.</summary>
    public string? BreadcrumbList { get; init; }

    /// <summary>Each of its <c>li</c>s.</summary>
    public string? BreadcrumbItem { get; init; }
}
