using System.Globalization;

namespace QueryHtmx;

/// <summary>Lists another facet's choices by their labels, as the visitor's language orders them.</summary>
internal sealed class LabelOrder(Facet inner, QueryField key) : Facet(inner.Path, inner.Filter)
{
    /// <summary>What the visitor reads of a choice, unless the app translates that.</summary>
    public static string TextOf(QueryChoice choice, QueryField key)
    {
        if (choice.Label is not null || choice.Value is not Enum || key.Scalar is not { } scalar)
        {
            return choice.Label ?? Convert.ToString(choice.Value, CultureInfo.InvariantCulture) ?? "";
        }

        var text = scalar.Write(choice.Value);
        return scalar.Choices.FirstOrDefault(member => member.Text == text).Label ?? text;
    }

    public override async Task<FacetAnswer> AnswerAsync(FacetRequest request)
    {
        var answer = await inner.AnswerAsync(request);
        var choices = answer.Shown.Choices
            .OrderBy(choice => TextOf(choice, key), FacetView.LabelComparer)
            .ThenBy(choice => choice.Value, ValueComparer.Instance);
        return answer with { Shown = answer.Shown with { Choices = [.. choices], IsByLabel = true } };
    }
}
