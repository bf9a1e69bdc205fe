using System.ComponentModel.DataAnnotations;
using FluentValidation;

namespace QueryHtmx.Tests;

public sealed class FluentQueryValidator<T>(IValidator<T> rules) : IQueryValidator<T>
    where T : class, IQueryModel
{
    public async ValueTask<IEnumerable<ValidationResult>> ValidateAsync(T query, CancellationToken cancellationToken) =>
        (await rules.ValidateAsync(query, cancellationToken)).Errors
            .Select(error => new ValidationResult(error.ErrorMessage, [error.PropertyName]));
}

public partial class ValidationTests
{
    public static string FromResources => "{0} from resources, up to {2}.";

    [Theory]
    [InlineData("?code=abcd", "code", "It must have at most 3 characters.")]
    [InlineData("?code=A", "code", "Lower case only.")]
    [InlineData("?stars=6", "stars", "Rating is 1 to 5.")]
    [InlineData("?level=4", "level", "Level from resources, up to 3.")]
    [InlineData("?rate=0", "rate", "It must be above 0.")]
    [InlineData("?day=2019-12-31", "day", "It must be between 2020-01-01 and 2020-12-31.")]
    [InlineData("?ids=0", "ids", "It must be at least 1.")]
    [InlineData("?ids=1&ids=2&ids=3", "ids", "Choose at most 2.")]
    [InlineData("?even=3", "even", "Even is odd.")]
    public void A_broken_annotation_gives_the_default_and_its_message(string url, string key, string reason)
    {
        var read = Annotated.Read(url);
        Assert.Equal(("", key, reason), (read.Value.ToQueryString(), Assert.Single(read.Issues).Key, read.Issues[0].Reason));
    }

    [Theory]
    [InlineData("?size=999", "?size=100", "")]
    [InlineData("?size=-5", "?size=1", "")]
    [InlineData("?size=abc", "", "size")]
    public void Clamping_moves_a_value_to_the_nearest_end(string url, string tidy, string issues) => Reading.Expect<Annotated>(url, tidy, issues);

    [Fact]
    public void Messages_are_translated_before_their_placeholders_are_filled()
    {
        var german = new Dictionary<string, string> { ["Cannot use \"{1}\" for {0}. {2}"] = "„{1}“ passt nicht zu {0}. {2}", ["{0} is {1} to {2}."] = "{0}: {1} bis {2}.", ["Rating"] = "Note" };
        var read = Annotated.Read("?stars={0}&stars=1", options: new() { Localize = text => german.GetValueOrDefault(text, text) });
        Assert.Equal("„{0}“ passt nicht zu stars. It is not a number.", read.Issues[0].Message);
        Assert.Equal("Note: 1 bis 5.", Annotated.Read("?stars=9", options: new() { Localize = text => german.GetValueOrDefault(text, text) }).Issues[0].Reason);
    }

    [Theory]
    [InlineData("?sort=x", "It is not one of: {1}.", "Sort / name, price-asc, price-desc")]
    [InlineData("?tag=a&tag=b", "There are more than the limit of {1} items.", "Tags / 1")]
    [InlineData("?tag[10000]=a", "Its index is above the limit of {1}.", "Tags / 9999")]
    public void A_reason_that_holds_a_value_is_translated_by_its_template(string url, string template, string reason)
    {
        var options = new QueryOptions { Limits = new() { MaxItems = 1 }, Localize = text => text == template ? "{0} / {1}" : text };
        Assert.Equal(reason, Assert.Single(CaseQuery.Read(url, options: options).Issues).Reason);
    }

    [Fact]
    public void A_required_key_must_be_there_and_is_always_written()
    {
        Assert.Equal(["Nothing usable was given for id. It is required.", "Nothing usable was given for name. It is required."], Needy.Read("?name=+").Issues.Select(issue => issue.Message));
        Reading.Expect<Needy>("?id=0&name=x", "?id=0&name=x");
    }

    [Theory]
    [InlineData("?min=5&max=9&q=x", "?max=9&min=5&q=x", "")]
    [InlineData("?min=5&max=1&q=x", "?min=5&q=x", "max")]
    [InlineData("?min=200&q=x", "?q=x", "min")]
    [InlineData("?min=200&max=150&q=x", "?q=x", "min,max")]
    [InlineData("?q=throw&min=1", "?min=1", "q")]
    public void A_rule_across_fields_costs_as_few_keys_as_it_can(string url, string tidy, string issues) => Reading.Expect<Span>(url, tidy, issues);

    [Fact]
    public void Strict_mode_reports_all_issues()
    {
        Assert.Equal(["min", "size"], Assert.Throws<QueryException>(() => CaseQuery.Read("?min=x&size=0&q=ok").GetValueOrThrow()).Issues.Select(issue => issue.Key));
        Assert.Equal("ok", CaseQuery.Read("?q=ok").GetValueOrThrow().Search);
    }

    [Fact]
    public async Task FluentValidation_refuses_a_value_or_one_item_asynchronously()
    {
        var rules = new InlineValidator<CaseQuery>();
        rules.RuleForEach(query => query.Ids).MustAsync(async (id, _) => await Task.Run(() => id < 10)).WithMessage("No such id.");
        rules.RuleFor(query => query.Search).NotEqual("spam").WithMessage("Not that.");

        var read = await CaseQuery.Read("?id=1,x,042,3,77&q=spam&page=2").ValidateAsync(new FluentQueryValidator<CaseQuery>(rules));

        Assert.Equal("?id=1,3&page=2", read.Value.ToQueryString());
        Assert.Equal([("spam", "Not that."), ("x", "It is not a number."), ("042", "No such id."), ("77", "No such id.")], read.Issues.Select(issue => (issue.Value, issue.Reason)));
    }

    [Fact]
    public async Task A_validator_that_nothing_satisfies_ends_all_the_same()
    {
        var rules = new InlineValidator<CaseQuery>();
        rules.RuleFor(query => query).Must(_ => false).WithMessage("Never.");
        var read = await CaseQuery.Read("?q=x&page=2").ValidateAsync(new FluentQueryValidator<CaseQuery>(rules));
        Assert.Equal(("", "q,page"), (read.Value.ToQueryString(), string.Join(',', read.Issues.Select(issue => issue.Key))));
    }

    [QueryModel]
    public sealed partial record Annotated
    {
        [StringLength(3), RegularExpression("[a-z]*", ErrorMessage = "Lower case only.")] public string Code { get; init; } = "";
        [Display(Name = "Rating"), Range(1, 5, ErrorMessage = "{0} is {1} to {2}.")] public int? Stars { get; init; }
        [Range(1, 3, ErrorMessageResourceType = typeof(ValidationTests), ErrorMessageResourceName = nameof(FromResources))] public int? Level { get; init; }
        [Range(0, double.MaxValue, MinimumIsExclusive = true)] public decimal? Rate { get; init; }
        [Range(typeof(DateOnly), "2020-01-01", "2020-12-31")] public DateOnly? Day { get; init; }
        [Range(1, int.MaxValue), MaxLength(2)] public IReadOnlyList<int> Ids { get; init; } = [];
        [Query(Clamp = true), Range(1, 100)] public int Size { get; init; } = 24;
        [Even(ErrorMessage = "{0} is odd.")] public int Even { get; init; }
    }

    [QueryModel]
    public sealed partial record Needy
    {
        public required int Id { get; init; }
        [Required] public string Name { get; init; } = "";
    }

    [QueryModel]
    public sealed partial record Span(string Q = "", int Min = 0, int Max = 100) : IValidatableObject
    {
        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext) =>
            Q == "throw" ? throw new InvalidOperationException() : Min > Max ? [new("Below the minimum.", [nameof(Max)])] : [];
    }

    [AttributeUsage(AttributeTargets.Property)]
    private sealed class EvenAttribute : ValidationAttribute
    {
        public override bool IsValid(object? value) => (int)value! % 2 == 0;
    }
}
