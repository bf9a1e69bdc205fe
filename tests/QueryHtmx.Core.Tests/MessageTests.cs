using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Text.RegularExpressions;

namespace QueryHtmx.Tests;

/// <summary>Messages are for visitors: they name the real cause, and no attribute or .NET type.</summary>
public partial class MessageTests
{
    public static TheoryData<string, string> Annotations => new()
    {
        { "allowed=c", "It is not one of: a, b." },
        { "denied=a", "It is not allowed." },
        { "base64=!", "It is not valid." },
        { "confirm=x", "'Confirm' and 'Denied' do not match." },
        { "card=1", "It is not a card number." },
        { "custom=x", "It is not valid." },
        { "email=x", "It is not an email address." },
        { "state=9", "It is not valid." },
        { "file=a.exe", "It must end in one of: csv,txt." },
        { "between=x", "It must have between 2 and 3 characters." },
        { "least=x", "It must have at least 2 characters." },
        { "most=xxx", "It must have at most 2 characters." },
        { "some=1", "Choose between 2 and 3." },
        { "many=1", "Choose at least 2." },
        { "few=1&few=2", "Choose at most 1." },
        { "map.a=1&map.b=2", "Choose at most 1." },
        { "phone=x", "It is not a phone number." },
        { "number=9", "It must be between 1 and 5." },
        { "pattern=1", "It does not have the expected form." },
        { "slug=A", "It does not have the expected form." },
        { "text=x", "It must have between 2 and 3 characters." },
        { "url=x", "It is not a web address. Start it with https://." },
        { "never=x", "It is not valid." },
        { "whole=x", "It is not valid." },
        { "ip=x", "It is not valid." },
        { "own=c", "Own must be a or b." },
    };

    [Theory, MemberData(nameof(Annotations))]
    public void Each_annotation_has_a_plain_sentence(string query, string reason) =>
        Assert.Equal(reason, Assert.Single(Ruled.Read("?needed=x&" + query).Issues).Reason);

    [Fact]
    public void No_annotation_of_the_framework_s_is_left_out()
    {
        var used = typeof(Ruled).GetProperties().SelectMany(property => property.GetCustomAttributes(inherit: false)).Select(attribute => attribute.GetType());
        var all = typeof(ValidationAttribute).Assembly.GetExportedTypes().Where(type => type.IsSubclassOf(typeof(ValidationAttribute)));
        Assert.Empty(all.Except(used));
    }

    [Theory]
    [InlineData("day=4.+Mai+2024", "Its month has no English name. Write it as 2024-12-31.")]
    [InlineData("day=4+März+2024", "Its month has no English name. Write it as 2024-12-31.")]
    [InlineData("day=3/4/24", "Its year needs four digits. Write it as 2024-12-31.")]
    [InlineData("day=2023-02-29", "There is no such date.")]
    [InlineData("day=soon", "It is not a date. Write it as 2024-12-31.")]
    [InlineData("money=$12", "It holds more than a number. Leave out any currency, unit or other text.")]
    [InlineData("money=15%25", "It holds more than a number. Leave out any currency, unit or other text.")]
    [InlineData("money=12,50+€", "It holds more than a number. Leave out any currency, unit or other text.")]
    [InlineData("money=1e1000", "It is too large or too small.")]
    [InlineData("money=--1", "It is not a number.")]
    [InlineData("whole=1.500", "Its point could mark thousands or decimals. Write digits alone.")]
    [InlineData("whole=1.5", "It is not a whole number.")]
    [InlineData("time=10:00Z", "It has a time zone. Write the time alone, as 17:30.")]
    [InlineData("time=10:00+EST", "It has a time zone. Write the time alone, as 17:30.")]
    [InlineData("time=25:00", "There is no such time.")]
    [InlineData("moment=2024-03-04T10:00+EST", "A time zone's name can stand for several. Write its offset, as in +02:00.")]
    [InlineData("moment=2024-03-04T10:00%2B15:00", "There is no such time zone.")]
    [InlineData("span=a:b", "It is not a duration in days, hours, minutes and seconds. Write it as PT1H30M.")]
    [InlineData("id=1", "It is not a valid id.")]
    public void A_reason_names_the_real_cause(string query, string reason) => Assert.Equal(reason, Assert.Single(TypesQuery.Read("?" + query).Issues).Reason);

    /// <summary>Every sentence in Core that is not an exception's is a reason, or the frame of one.</summary>
    [Fact]
    public void No_reason_speaks_of_code()
    {
        var sources = Directory.EnumerateFiles(Repository.PathOf("src/QueryHtmx.Core"), "*.cs", SearchOption.AllDirectories)
            .Where(file => !file.Contains($"{Path.DirectorySeparatorChar}obj{Path.DirectorySeparatorChar}"))
            .Select(file => ForDevelopers().Replace(File.ReadAllText(file), ""));
        var sentences = sources.SelectMany(source => Sentence().Matches(source)).Select(match => match.Value).ToList();
        Assert.True(sentences.Count > 60);
        Assert.All(sentences, sentence => Assert.DoesNotMatch(@"Attribute|Exception|[a-z][A-Z]|\b(GUID|null|string|array|type|field|enum|bool|int)\b", sentence));
    }

    [GeneratedRegex(@"//.*|throw new [\s\S]*?\);\n|\[GeneratedRegex\([\s\S]*?\)\]\n")]
    private static partial Regex ForDevelopers();

    [GeneratedRegex("\"[A-Z][a-z]* [^\n]*?\"(?=[,;) \n])")]
    private static partial Regex Sentence();

    public static ValidationResult? Refuse(string text) => text == "" ? null : new(null);

    [QueryModel, NotWhole]
    public sealed partial record Ruled
    {
        [AllowedValues("a", "b")] public string Allowed { get; init; } = "";
        [DeniedValues("a")] public string Denied { get; init; } = "";
        [Base64String] public string Base64 { get; init; } = "";
        [Compare(nameof(Denied))] public string Confirm { get; init; } = "";
        [CreditCard] public string Card { get; init; } = "";
        [CustomValidation(typeof(MessageTests), nameof(Refuse))] public string Custom { get; init; } = "";
        [EmailAddress, DataType(DataType.Text)] public string Email { get; init; } = "";
        [EnumDataType(typeof(CaseSort))] public int State { get; init; }
        [FileExtensions(Extensions = "csv,txt")] public string File { get; init; } = "";
        [Length(2, 3)] public string Between { get; init; } = "";
        [MinLength(2)] public string Least { get; init; } = "";
        [MaxLength(2)] public string Most { get; init; } = "";
        [Length(2, 3)] public int[] Some { get; init; } = [];
        [MinLength(2)] public int[] Many { get; init; } = [];
        [MaxLength(1)] public int[] Few { get; init; } = [];
        [MaxLength(1)] public Dictionary<string, int> Map { get; init; } = [];
        [Phone] public string Phone { get; init; } = "";
        [Range(1, 5)] public int? Number { get; init; }
        [RegularExpression("[a-z]")] public string Pattern { get; init; } = "";
        [Slug] public string Slug { get; init; } = "";
        [Required] public string Needed { get; init; } = "";
        [StringLength(3, MinimumLength = 2)] public string Text { get; init; } = "";
        [Url] public string Url { get; init; } = "";
        [Never] public string Never { get; init; } = "";
        public string Whole { get; init; } = "";
        public IPAddress? Ip { get; init; }
        [AllowedValues("a", "b", ErrorMessage = "{0} must be a or b.")] public string Own { get; init; } = "";
    }

    [AttributeUsage(AttributeTargets.Property)]
    private sealed class SlugAttribute() : RegularExpressionAttribute("[a-z-]+");

    [AttributeUsage(AttributeTargets.Property)]
    private sealed class NeverAttribute : ValidationAttribute
    {
        public override bool IsValid(object? value) => value is "";
    }

    [AttributeUsage(AttributeTargets.Class)]
    private sealed class NotWholeAttribute : ValidationAttribute
    {
        public override bool IsValid(object? value) => value is Ruled { Whole: "" };
    }
}
