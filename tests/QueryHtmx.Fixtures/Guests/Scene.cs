using System.Collections.Concurrent;
using Microsoft.AspNetCore.Mvc;

namespace Fixtures;

/// <summary>
/// What a spec adds to a plain query page: a search box and a checkbox in a form, and a region with a Next link. So each
/// spec shows the markup that it is about.
/// </summary>
public sealed record Scene
{
    private static readonly ConcurrentDictionary<string, Scene> Staged = [];

    public bool Keep { get; init; }

    public bool Instant { get; init; }

    /// <summary>Whether the Next link and the tab's link are prefetched.</summary>
    public bool Prefetch { get; init; }

    /// <summary>Attributes of the body, as <c>name='value'</c>.</summary>
    public string Body { get; init; } = "";

    /// <summary>Attributes of the query form.</summary>
    public string Form { get; init; } = "";

    /// <summary>Attributes of the Next link.</summary>
    public string Link { get; init; } = "";

    /// <summary>Attributes of the region.</summary>
    public Func<SceneQuery, string> Region { get; init; } = _ => "";

    /// <summary>HTML in the form.</summary>
    public Func<SceneQuery, string> Fields { get; init; } = _ => "";

    /// <summary>HTML in the region.</summary>
    public Func<SceneQuery, string> Content { get; init; } = _ => "";

    /// <summary>HTML outside every root.</summary>
    public string Outside { get; init; } = "";

    /// <summary>Files of npm packages, which load after htmx.</summary>
    public string[] Packages { get; init; } = [];

    /// <summary>The app's own script, which runs last.</summary>
    public string Script { get; init; } = "";

    public string HtmxConfig { get; init; } = "{}";

    public string Policy { get; init; } = "";

    /// <summary>Whether htmx and the script stand in the head.</summary>
    public bool ScriptsInHead { get; init; }

    /// <summary>Whether the layout's main element is a region.</summary>
    public bool MainIsRegion { get; init; }

    /// <summary>A null result renders the page.</summary>
    public Func<SceneModel, IActionResult?> OnGet { get; init; } = _ => null;

    public Func<SceneModel, IActionResult?> OnPost { get; init; } = _ => null;

    public static Scene At(string id) => Staged[id];

    /// <summary>Returns its path.</summary>
    public string Stage()
    {
        var id = Guid.NewGuid().ToString("N");
        Staged[id] = this;
        return "/scene/" + id;
    }
}
