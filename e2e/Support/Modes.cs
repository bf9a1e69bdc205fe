using System.Reflection;
using Xunit.Sdk;

namespace QueryHtmx.Tests;

public enum Mode
{
    Htmx2,
    Htmx4,
    ScriptOff,
}

/// <summary>Runs a spec on both versions of htmx, with any further arguments.</summary>
[AttributeUsage(AttributeTargets.Method, AllowMultiple = true)]
public sealed class OnEachHtmxAttribute(params object[] arguments) : DataAttribute
{
    public bool AndScriptOff { get; set; }

    // In Firefox, Playwright's option to turn script off does nothing, and the browser's own preference stops Playwright too.
    public override IEnumerable<object[]> GetData(MethodInfo testMethod) =>
        Enum.GetValues<Mode>().Where(mode => (AndScriptOff && !Browsers.IsFirefox) || mode != Mode.ScriptOff).Select(mode => (object[])[mode, .. arguments]);
}

/// <summary>A spec that cannot run in Firefox.</summary>
public sealed class ChromiumTheoryAttribute : TheoryAttribute
{
    public ChromiumTheoryAttribute(string reason) => Skip = Browsers.IsFirefox ? reason : null;
}
