namespace Fixtures;

// @page "/files/{owner}/{**path}"
[QueryModel(Page = "/Files")]
public sealed partial record FileRoute(
    [Query(InPath = true)] string Owner,
    [Query(InPath = true)] string? Path = null,
    bool Raw = false);

[QueryModel(Page = "/Reports", Area = "Back")]
public sealed partial record ReportRoute([Query(InPath = true)] int? Year = null, string Q = "", [Query(ResetOnChange = true)] int Page = 1);

[QueryModel(RouteName = "order")]
public sealed partial record OrderRoute([Query(InPath = true)] int Id, bool Paid = false);

[QueryModel(RouteName = "things")]
public sealed partial record ThingQuery(string Q = "", [Query(ResetOnChange = true)] int Page = 1);

[QueryModel]
public sealed partial record TrackingQuery(string Ref = "", int Visit = 0);
