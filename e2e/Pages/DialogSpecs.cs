namespace QueryHtmx.Tests;

public class DialogSpecs : Spec
{
    private ILocator Dialog => Page.Locator(Mode == Mode.ScriptOff ? "dialog[open]" : "dialog:modal");

    [Theory, OnEachHtmx(AndScriptOff = true)]
    public async Task A_dialog_opens_on_a_pasted_link_and_closes_by_a_link_on_the_same_page(Mode mode)
    {
        await OpenAsync(mode, "/lab?item=7&page=3");
        await Expect(Dialog).ToContainTextAsync("Item 7");
        await Link("Close").ClickAsync();
        await ShowsAsync("/lab?page=3");
        await Expect(Dialog).ToHaveCountAsync(0);
    }

    [Theory, OnEachHtmx]
    public async Task A_dialog_closes_by_Back_or_Escape_and_gives_focus_back(Mode mode)
    {
        await OpenAsync(mode, "/lab?page=3");
        await Link("Open").PressAsync("Enter");
        await AtAsync("/lab?item=7&page=3");
        Assert.Equal("Close", await FocusAsync());
        await GoAsync(-1);
        await ShowsAsync("/lab?page=3");
        await Expect(Dialog).ToHaveCountAsync(0);

        await GoAsync(1);
        await Expect(Dialog).ToBeVisibleAsync();
        await Page.Keyboard.PressAsync("Escape");
        await AtAsync("/lab?page=3");
        Assert.Equal("Open", await FocusAsync());
        await Page.AssertFreshAsync();
    }
}
