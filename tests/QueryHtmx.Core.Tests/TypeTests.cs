namespace QueryHtmx.Tests;

/// <summary>Each row is a key, its one spelling, and other spellings of the same value. Inputs are as they stand in a URL.</summary>
public class TypeTests
{
    [Theory]
    [InlineData("whole", "1234567", "1,234,567", "1.234.567", "1+234+567", "1'234'567", "1_234_567", "12,34,567", "1%C2%A0234%E2%80%AF567", "%2B1234567", "1234567.00", "1.234567e6")]
    [InlineData("whole", "-5", "%E2%88%925", "-05", "-5,0", "－５")]
    [InlineData("whole", "42", "٤٢", "%E2%80%8E42", "42.", "%0942%0A")]
    [InlineData("tiny", "-128")]
    [InlineData("octet", "255")]
    [InlineData("largest", "18446744073709551615")]
    [InlineData("wide", "-170141183460469231731687303715884105728")]
    [InlineData("big", "1000000000000000000000000000000000000000000", "1e42")]
    [InlineData("money", "0.125", "0,125", ".125", ",125", "125e-3", "0.12500")]
    [InlineData("money", "1234.567", "1234,567", "1+234,567", "1,234.567", "1.234,567")]
    [InlineData("money", "0", "-0", "0.00", "-0.0")]
    [InlineData("money", "100", "100.0", "1E2", "1e+2", "1e%2B2")]
    [InlineData("real", "1E%2B21", "1e+21", "1000000000000000000000")]
    [InlineData("real", "0.1", "0,1", "1e-1")]
    [InlineData("short32", "0.1")]
    [InlineData("short16", "1.5")]
    [InlineData("flag", "true", "TRUE", "on", "Yes", "y", "1", "+t+")]
    [InlineData("flag", "false", "False", "off", "NO", "0")]
    [InlineData("letter", "x")]
    [InlineData("id", "0f8fad5b-d9cb-469f-a165-70867728950e", "0F8FAD5BD9CB469FA16570867728950E", "{0f8fad5b-d9cb-469f-a165-70867728950e}")]
    [InlineData("day", "2024-03-04", "20240304", "2024.3.4", "March+4,+2024", "4th+of+March+2024", "04-Mar-2024", "Mon,+4+Mar+2024", "2024年3月4日", "2024-03-04T00:00:00+02:00", "2024-03-04+10:00")]
    [InlineData("day", "2024-12-25", "12/25/2024", "25.12.2024", "25-12-2024", "Dec+25+2024")]
    [InlineData("day", "2024-05-05", "5/5/2024")]
    [InlineData("time", "17:30:00", "17:30", "5:30+PM", "5:30pm", "5:30+p.m.", "17:30:00.000")]
    [InlineData("time", "00:00:00", "12am", "0:00")]
    [InlineData("time", "09:05:01.5", "9:05:01,500")]
    [InlineData("clock", "2024-03-04T10:00:00", "2024-03-04T10:00", "2024-03-04+10:00:00", "4+March+2024+at+10am")]
    [InlineData("clock", "2024-03-04T00:00:00", "2024-03-04")]
    [InlineData("clock", "2024-03-04T08:00:00Z", "2024-03-04T10:00:00+02:00", "20240304T080000Z", "Mon,+04+Mar+2024+08:00:00+GMT")]
    [InlineData("moment", "2024-03-04T10:00:00.25-05:30", "2024-03-04T10:00:00.250-0530", "2024-03-04+10:00:00.25+-05:30")]
    [InlineData("moment", "2024-03-04T10:00:00%2B01:00", "Mon+Mar+04+2024+10:00:00+GMT%2B0100+(Central+European+Standard+Time)", "2024-03-04T10:00+01")]
    [InlineData("moment", "2024-03-04T10:00:00Z", "2024-03-04t10:00:00z", "2024-03-04T10:00:00+00:00", "2024-03-04+10:00+UTC")]
    [InlineData("span", "PT1H30M", "1:30:00", "pt90m", "1h+30m", "90+minutes", "PT1.5H")]
    [InlineData("span", "-P1DT2H", "-1.02:00:00", "-26:00:00")]
    [InlineData("span", "P14D", "P2W", "14d")]
    [InlineData("status", "wip", "InProgress", "in_progress", "IN-PROGRESS", "in+progress", "started", "1")]
    [InlineData("status", "done", "closed")]
    [InlineData("status", "http-error", "HTTPError", "500")]
    [InlineData("access", "read&access=write", "read,write", "Write|Read", "3", "write&access=read&access=read")]
    [InlineData("access", "read&access=write&access=delete", "all")]
    [InlineData("maybeAccess", "read,delete", "9", "delete,+read")]
    [InlineData("maybeAccess", "none", "0")]
    [InlineData("ip", "::1", "0:0:0:0:0:0:0:1")]
    [InlineData("color", "red", "RED", "+red")]
    [InlineData("size", "24", "24.0")]
    public void Ordinary_spellings_give_the_same_value(string key, string tidy, params string[] others)
    {
        foreach (var text in others.Prepend(tidy))
        {
            Reading.Expect<TypesQuery>($"?{key}={text}", $"?{key}={tidy}");
        }
    }

    [Theory]
    [InlineData("whole", "1,000", "1.5", "12abc", "0x10", "1+2", "1,2,3", "--1", "2147483648", "1e99", "$5", "5%", "-", ".", "(5)", "5-", "1%00", "NaN")]
    [InlineData("octet", "256", "-1")]
    [InlineData("money", "1,234", "12,345", "1.2.3", "1,23,4", "1.234,567.8", "1e-40", "1e40", "0.12345678901234567890123456789012", "1+234,5+6")]
    [InlineData("real", "NaN", "Infinity", "-Infinity", "1e999", "1e-999")]
    [InlineData("short32", "1e39")]
    [InlineData("flag", "maybe", "2", "tru", "truest", "null")]
    [InlineData("letter", "xy")]
    [InlineData("id", "0f8fad5b-d9cb-469f-a165", "0x8fad5b-d9cb-469f-a165-70867728950e")]
    [InlineData("day", "03/04/2024", "04.03.2024", "3/4/24", "2024-13-01", "2024-03", "2024", "4+March", "0000-01-01", "Tue,+4+Mar+2024", "2024-03-04T23:00:00Z", "today", "4+Marzo+2024", "13/13/2024")]
    [InlineData("time", "25:00", "10", "10:60", "13pm", "10:00Z")]
    [InlineData("clock", "2024-03-04T25:00", "0001-01-01T00:00:00+01:00", "1709546400")]
    [InlineData("moment", "2024-03-04T10:00:00", "2024-03-04", "2024-03-04T10:00:00+15:00", "2024-03-04T10:00+EST")]
    [InlineData("span", "1:30", "90", "P1M", "P1Y", "PT", "P99999999999D")]
    [InlineData("status", "7", "-open", "open-", "ope", "open,done")]
    [InlineData("access", "4", "execute")]
    [InlineData("ip", "localhost")]
    [InlineData("color", "blue")]
    [InlineData("size", "13")]
    [InlineData("price.max", "1001")]
    public void What_is_invalid_or_ambiguous_gives_the_default_and_an_issue(string key, params string[] texts)
    {
        foreach (var text in texts)
        {
            Reading.Expect<TypesQuery>($"?{key}={text}&text=kept", "?text=kept", key);
        }
    }

    [Theory]
    [InlineData("?price.min=10", "?price.min=10", "")]
    [InlineData("?price[max]=50&price[min]=", "?price.max=50", "")]
    [InlineData("?price.min=50&price.max=50", "?price.max=50&price.min=50", "")]
    [InlineData("?price.min=50&price.max=10&whole=1", "?whole=1", "price.min,price.max")]
    public void A_range_may_have_open_ends_but_not_crossed_ones(string url, string tidy, string issues) => Reading.Expect<TypesQuery>(url, tidy, issues);

    [Fact]
    public void A_range_contains_its_ends() =>
        Assert.Equal([false, true, true, false, true], [.. new[] { 0, 1, 3, 4 }.Select(new QueryRange<int>(1, 3).Contains), new QueryRange<int>(Max: 3).Contains(int.MinValue)]);

    [Fact]
    public void Empty_values_are_no_issue() =>
        Reading.Expect<TypesQuery>("?" + string.Join('&', typeof(TypesQuery).GetProperties().Select(property => property.Name + "=")), "");

    [Fact]
    public void A_local_time_is_written_as_its_clock_reads_and_never_converted()
    {
        Assert.Equal("?clock=2024-03-04T10:00:00", new TypesQuery { Clock = new(2024, 3, 4, 10, 0, 0, DateTimeKind.Local) }.ToQueryString());
        Assert.Equal("?millis=1000", new CodecsQuery { Millis = new(1970, 1, 1, 0, 0, 1, DateTimeKind.Local) }.ToQueryString());
        Assert.Equal(DateTimeKind.Utc, TypesQuery.Read("?clock=2024-03-04T10:00:00-05:00").Value.Clock?.Kind);
    }
}
