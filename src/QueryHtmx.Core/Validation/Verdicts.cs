using System.Collections;
using System.ComponentModel.DataAnnotations;
using System.Globalization;
using System.Text.RegularExpressions;

namespace QueryHtmx;

/// <summary>
/// Applies what rules say about a whole model, by reading its URL again without the refused values. A default that takes
/// a refused value's place can break another rule, so rules run until they refuse nothing new.
/// </summary>
internal static partial class Verdicts
{
    public static QueryResult<object> ApplyModelRules(QueryResult<object> read)
    {
        var frame = read.Source.Frame;
        var rejections = frame.Schema.Rules.SelectMany(rule => Run(rule, read.Value, frame.Options)
            .SelectMany(result => Blame(read, rule.Path, result, model => Run(rule, model, frame.Options).Count == 0)));
        return TryApply(read, rejections, out var next) ? next : read;
    }

    /// <summary>Returns false where a validator's results refuse nothing that is not refused already.</summary>
    public static bool TryApply(QueryResult<object> read, IEnumerable<ValidationResult?> results, out QueryResult<object> next) =>
        TryApply(read, results.OfType<ValidationResult>().SelectMany(result => Blame(read, "", result, passes: null)), out next);

    private static bool TryApply(QueryResult<object> read, IEnumerable<Rejection> rejections, out QueryResult<object> next)
    {
        // A field that was refused has its default now, and there is nothing further to fall back to.
        var known = read.Source.Rejections ?? [];
        var settled = known.Where(rejection => rejection.Item is null).Select(rejection => rejection.Field).ToHashSet();
        var fresh = rejections.Except(known).Where(rejection => !settled.Contains(rejection.Field)).ToList();
        next = fresh.Count == 0 ? read : ApplyModelRules(QueryReader.Read(read.Source with { Rejections = [.. known, .. fresh] }));
        return fresh.Count > 0;
    }

    private static List<ValidationResult> Run(QueryModelRule rule, object model, QueryOptions options)
    {
        try
        {
            return [.. rule.Check(model, options).OfType<ValidationResult>()];
        }
        catch (Exception exception) when (exception is not OutOfMemoryException)
        {
            options.OnException?.Invoke(exception);
            return [new ValidationResult("It could not be checked.")];
        }
    }

    /// <summary>Chooses as few values as it can to give way. Only a value that the URL sets can.</summary>
    private static List<Rejection> Blame(QueryResult<object> read, string path, ValidationResult result, Func<object, bool>? passes)
    {
        var (frame, reason) = (read.Source.Frame, result.ErrorMessage ?? RuleMessage.NotValid);
        var set = frame.Changes(read.Value, frame.Defaults).ToList();
        var nearby = frame.Schema.Fields.Where(field => field.IsUnder(path)).ToList();
        var named = result.MemberNames.Where(member => member != "").SelectMany(member => Named(read, path == "" ? member : $"{path}.{member}", reason)).ToList();
        IEnumerable<Rejection> Reject(IEnumerable<QueryField> fields) => fields.Select(field => new Rejection(field, reason));

        IEnumerable<Rejection>[] suspects =
        [
            named.Where(rejection => set.Contains(rejection.Field)),
            Reject(set.Where(field => passes?.Invoke(frame.Reset(read.Value, reset => reset == field)) ?? false)),
            named.Select(rejection => rejection with { Item = null }),
            Reject(nearby.Intersect(set)),
            Reject(nearby.Take(1)),
        ];
        return suspects.Select(rejections => rejections.ToList()).FirstOrDefault(rejections => rejections.Count > 0) ?? [];
    }

    private static IEnumerable<Rejection> Named(QueryResult<object> read, string member, string reason)
    {
        var indexed = Indexed().Match(member);
        foreach (var field in read.Source.Frame.Schema.Fields)
        {
            if (field.IsUnder(member) || field.Key == member || (field.Shape == FieldShape.Group && member.StartsWith(field.Property.Name + ".", StringComparison.Ordinal)))
            {
                yield return new(field, reason);
            }
            else if (indexed.Success && field.Property.Name == indexed.Groups["list"].Value)
            {
                // The index counts the items as the validator saw them, which for a set is not as they are written.
                var isItem = int.TryParse(indexed.Groups["index"].ValueSpan, CultureInfo.InvariantCulture, out var index) && field.Shape == FieldShape.List;
                yield return new(field, reason, isItem ? (field.ValueIn(read.Value) as IEnumerable)?.Cast<object>().ElementAtOrDefault(index) : null);
            }
        }
    }

    [GeneratedRegex(@"\A(?<list>[^\[]+)\[(?<index>[^\]]*)\]")]
    private static partial Regex Indexed();
}
