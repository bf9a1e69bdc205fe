using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace QueryHtmx;

/// <summary>
/// Fills a property or a parameter from the URL, for every handler and verb. A property's initial value is the page's
/// default, and its value after the handler ran is the address that is written.
/// </summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Parameter)]
public sealed class BindQueryAttribute : Attribute, IBindingSourceMetadata, IRequestPredicateProvider
{
    /// <summary>Goes before every key, with a dot, so that one model can be on a page twice. <c>users_*</c> joins with <c>_</c> instead.</summary>
    public string? Prefix { get; set; }

    /// <summary>Reads the model without writing it back: its keys stay in the address as they came.</summary>
    public bool ReadOnly { get; set; }

    /// <summary>Answers 400 to a URL with any issue, with a link that resets it or with problem details. Unless it is set, the app's option decides.</summary>
    public bool Strict
    {
        get => ChosenStrict ?? false;
        set => ChosenStrict = value;
    }

    internal bool? ChosenStrict { get; private set; }

    // MVC must neither bind nor validate the member, nor take it for the request's body.
    BindingSource IBindingSourceMetadata.BindingSource => BindingSource.Services;

    // MVC asks this with no set-up of ours, so it is also what notices a missing AddQueryHtmx().
    Func<ActionContext, bool> IRequestPredicateProvider.RequestPredicate => context =>
    {
        _ = QueryServices.Of(context.HttpContext);
        return false;
    };
}
