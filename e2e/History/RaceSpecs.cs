namespace QueryHtmx.Tests;

public class RaceSpecs : Spec
{
    [Theory, OnEachHtmx]
    public async Task Slow_A_slow_B_fast_C_ends_on_C(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        var a = await Page.HoldRequestAsync(() => Control("fast").FillAsync("a"));
        var b = await Page.HoldRequestAsync(() => Control("fast").FillAsync("b"));
        await Control("fast").FillAsync("c");
        await AtAsync("/lab?fast=c");
        await b.ReleaseAsync();
        await a.ReleaseAsync();
        await ShowsAsync("/lab?fast=c");
        Assert.Equal(1, await NewEntriesAsync());
    }

    [Theory, OnEachHtmx]
    public async Task Back_during_a_request_wins(Mode mode)
    {
        await OpenOnPageAsync(mode, 2);
        var edit = await Page.HoldRequestAsync(() => Control("inStock").CheckAsync());
        await GoAsync(-1);
        await edit.ReleaseAsync();
        await ShowsAsync("/lab");
        await GoAsync(1);
        await ShowsAsync("/lab?page=2");
    }

    [Theory, OnEachHtmx]
    public async Task Back_during_a_debounce_drops_the_edit(Mode mode)
    {
        await OpenOnPageAsync(mode, 2);
        await Control("slow").FillAsync("pending");
        await GoAsync(-1);
        await ShowsAsync("/lab");
        await Control("inStock").CheckAsync();
        await ShowsAsync("/lab?inStock=true");
    }

    [Theory, OnEachHtmx]
    public async Task A_click_during_a_restore_wins(Mode mode)
    {
        await OpenOnPageAsync(mode, 2);
        var restore = await Page.HoldRequestAsync(() => GoAsync(-1));
        await Link("Onward").ClickAsync();
        await AtAsync("/lab?page=3");
        await restore.ReleaseAsync();
        await ShowsAsync("/lab?page=3");
        await GoAsync(-1);
        await ShowsAsync("/lab");
    }

    [Theory, OnEachHtmx]
    public async Task An_edit_during_a_restore_is_laid_over_the_restored_address(Mode mode)
    {
        await OpenAsync(mode, "/lab?q=old");
        await Link("Clear").ClickAsync();
        await AtAsync("/lab");
        var restore = await Page.HoldRequestAsync(() => GoAsync(-1));
        await Control("inStock").CheckAsync();
        await restore.ReleaseAsync();
        await ShowsAsync("/lab?inStock=true&q=old");
    }

    [Theory, OnEachHtmx]
    public async Task Back_Back_Forward_ends_on_the_middle_entry(Mode mode)
    {
        await OpenOnPageAsync(mode, 3);
        QueryHeldRequest[] restores = [await Page.HoldRequestAsync(() => GoAsync(-1)), await Page.HoldRequestAsync(() => GoAsync(-1)), await Page.HoldRequestAsync(() => GoAsync(1))];
        foreach (var restore in restores.Reverse())
        {
            await restore.ReleaseAsync();
        }

        await ShowsAsync("/lab?page=2");
    }

    [Theory]
    [OnEachHtmx("#query-inStock")]
    [OnEachHtmx("#mirror-stock")]
    public async Task Two_quick_edits_both_land_in_one_form_or_in_two(Mode mode, string second)
    {
        await OpenAsync(mode, "/lab");
        var first = await Page.HoldRequestAsync(() => Box("Acme").CheckAsync());
        await Page.Locator(second).CheckAsync();
        await first.ReleaseAsync();
        await ShowsAsync("/lab?brand=Acme&inStock=true");
    }

    [Theory, OnEachHtmx]
    public async Task A_link_clicked_while_an_edit_is_pending_wins(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Control("slow").FillAsync("pending");
        await Link("Onward").ClickAsync();
        await ShowsAsync("/lab?page=2");
        Assert.Equal(["?page=2"], Network.Requests);
    }

    [Theory, OnEachHtmx]
    public async Task An_edit_made_while_a_link_is_loading_is_laid_over_it(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        var link = await Page.HoldRequestAsync(() => Link("Toggle Acme").ClickAsync());
        await Control("inStock").CheckAsync();
        await link.ReleaseAsync();
        await ShowsAsync("/lab?brand=Acme&inStock=true");
    }

    [Theory, OnEachHtmx]
    public async Task A_hash_link_then_a_push_then_two_steps_back(Mode mode)
    {
        await OpenAsync(mode, "/lab");
        await Link("Jump").ClickAsync();
        await Link("Onward").ClickAsync();
        await ShowsAsync("/lab?page=2#end");
        await GoAsync(-2);
        await ShowsAsync("/lab");
    }
}
