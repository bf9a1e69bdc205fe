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
        ChoiceRow = "d-flex justify-content-between column-gap-2",
        Exclusion = "flex-shrink-0",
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
        Table = "table align-middle",
        HeaderCell = "text-nowrap",
        SortLink = "link-body-emphasis text-decoration-none",
        SortAdd = "d-inline-block px-2 link-secondary text-decoration-none",
        NumberCell = "text-end text-nowrap",
        GroupRow = "table-secondary",
        ChooserLink = "d-inline-block py-1 link-body-emphasis text-decoration-none",
        FilterLine = "d-sm-flex align-items-center gap-2 my-2",
        FilterLabel = "col-2 flex-shrink-0",
        Select = "form-select w-auto",
        Button = "btn btn-primary mb-2",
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

    /// <summary>The second choice in such a row, which excludes the value.</summary>
    public string? Exclusion { get; init; }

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

    /// <summary>A table, unless it has a class of its own.</summary>
    public string? Table { get; init; }

    /// <summary>Each of its column headers.</summary>
    public string? HeaderCell { get; init; }

    /// <summary>The link in such a header.</summary>
    public string? SortLink { get; init; }

    /// <summary>The link beside it, which adds the column to the order.</summary>
    public string? SortAdd { get; init; } = "query-sort-add";

    /// <summary>Each cell of a column of numbers.</summary>
    public string? NumberCell { get; init; } = "query-number";

    /// <summary>The row that heads a group.</summary>
    public string? GroupRow { get; init; } = "query-group";

    /// <summary>Each link that hides or shows a column.</summary>
    public string? ChooserLink { get; init; }

    /// <summary>The <c>div</c> with the controls for a condition on one column.</summary>
    public string? FilterLine { get; init; } = "query-condition";

    /// <summary>The column's name in it.</summary>
    public string? FilterLabel { get; init; }

    /// <summary>The selects of a table's filters.</summary>
    public string? Select { get; init; }

    /// <summary>The button that adds a condition.</summary>
    public string? Button { get; init; }
}
