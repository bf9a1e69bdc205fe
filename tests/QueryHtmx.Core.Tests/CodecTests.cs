namespace QueryHtmx.Tests;

public class CodecTests
{
    [Theory]
    [InlineData("?json={%22values%22:[1],+%22field%22:%22é%22}", "?json=%7B%22field%22:%22%C3%A9%22,%22values%22:%5B1%5D%7D", "")]
    [InlineData("?json={%22field%22:", "", "json")]
    [InlineData("?json={%22field%22:5}", "", "json")]
    [InlineData("?json={%22field%22:%22a%22,%22field%22:%22b%22}", "", "json")]
    [InlineData("?json={%22field%22:%22\\ud800%22}", "", "json")]
    [InlineData("?lz=BYUwNmD2Q", "?lz=BYUwNmD2Q", "")]
    [InlineData("?lz=BYUwNm", "", "lz")]
    [InlineData("?lz=BYUwNmD2Qxyz", "", "lz")]
    [InlineData("?packed=BYUwNmD2Q", "", "packed")]
    [InlineData("?seconds=1709546400&millis=-1", "?millis=-1&seconds=1709546400", "")]
    [InlineData("?seconds=1709546400000", "", "seconds")]
    [InlineData("?hex=0xFF", "?hex=ff", "")]
    [InlineData("?hex=%23a", "?hex=0a", "")]
    [InlineData("?hex=-100", "?hex=-0100", "")]
    [InlineData("?hex=ffffffff", "", "hex")]
    [InlineData("?hex=fg", "", "hex")]
    [InlineData("?index=1", "", "")]
    [InlineData("?index=10", "?index=10", "")]
    [InlineData("?index=0", "", "index")]
    [InlineData("?index=11", "", "index")]
    [InlineData("?size=080x60&sizes=1x2,big,3x4", "?size=80x60&sizes=1x2,3x4", "sizes")]
    public void Each_codec_reads_and_writes(string url, string tidy, string issues) => Reading.Expect<CodecsQuery>(url, tidy, issues);

    [Fact]
    public void Formats_give_the_value_that_code_expects()
    {
        var read = CodecsQuery.Read("?lz=BYUwNmD2Q&seconds=60&hex=ff&index=3").Value;
        Assert.Equal(("hello", DateTimeOffset.UnixEpoch.AddMinutes(1), 255, 2), (read.Lz, read.Seconds, read.Hex, read.Index));
    }

    [Theory]
    [InlineData("read")]
    [InlineData("write")]
    public void A_codec_that_throws_gives_an_issue_that_leaks_nothing(string text)
    {
        var read = CodecsQuery.Read($"?fragile={text}&hex=01");
        Assert.Equal(("?hex=01", "It could not be read."), (read.Value.ToQueryString(), Assert.Single(read.Issues).Reason));
    }

    [Fact]
    public void Objects_compare_by_content() =>
        Assert.Empty(new CodecsQuery { Json = new("a", [1]) }.ChangedKeys(new() { Json = new("a", [1]) }));

    [Fact]
    public void Round_trip_checks_pass_what_is_sound()
    {
        var failure = Record.Exception(() =>
        {
            RoundTrip.Check(new SizeCodec(), new Size(80, 60), new Size(0, -1));
            RoundTrip.Check(new CodecsQuery { Size = new(80, 60), Json = new("a", [1]) });
        });
        Assert.Null(failure);
    }

    [Fact]
    public void Round_trip_checks_say_what_was_lost()
    {
        Assert.Contains("comes back as 'Size { Width = 1, Height = 0 }'", Assert.Throws<InvalidOperationException>(() => RoundTrip.Check(new LossyCodec(), new Size(1, 2))).Message);
        Assert.Contains("It must be between 1 and 100.", Assert.Throws<InvalidOperationException>(() => RoundTrip.Check(new CaseQuery { Size = 0 })).Message);
    }

    private sealed class LossyCodec : QueryCodec<Size>
    {
        public override QueryValue<Size> Read(ReadOnlySpan<char> text) => new Size(text.Length, 0);

        public override string Write(Size value) => new('x', value.Width);
    }
}
