namespace QueryHtmx.Tests;

/// <summary>For each of the walk's laws of conduct, the shortest walk that puts it to the test.</summary>
public class ConductSpecs : Spec
{
    [Theory]
    [OnEachHtmx("/lab", """
        fail(0)
        enter("input[name='fast']", "kept")
        wait(200)
        click("a", "Reviews")
        """)]
    [OnEachHtmx("/lab", """
        scroll(400)
        click("a", "Open")
        rest()
        escape()
        rest()
        scroll(1200)
        back()
        rest()
        back()
        """)]
    [OnEachHtmx("/lab", """
        click("a", "Onward")
        rest()
        scroll(400)
        click("a", "Cheapest")
        rest()
        back()
        """)]
    [OnEachHtmx("/lab", """
        fail(503)
        click("a", "Onward")
        """)]
    [OnEachHtmx("/chart", """click("a", "Next")""")]
    public async Task No_edit_scroll_or_focus_is_lost_and_no_error_is_thrown(Mode mode, string url, string actions)
    {
        await NewTabAsync(mode);
        await Page.WalkAsync(url, new() { Replay = actions });
    }
}
