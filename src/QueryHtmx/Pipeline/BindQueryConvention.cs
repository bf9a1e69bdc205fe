using Microsoft.AspNetCore.Mvc.ApplicationModels;
using Microsoft.AspNetCore.Mvc.Filters;

namespace QueryHtmx;

/// <summary>Gives the filter to the pages and controllers that use <c>[BindQuery]</c>, so that the others pay nothing.</summary>
internal sealed class BindQueryConvention : IPageApplicationModelConvention, IApplicationModelConvention
{
    public void Apply(PageApplicationModel model) => AddFilter(
        model.Filters,
        model.HandlerProperties.Select(property => Claim(property, BindingSite.For(property.PropertyInfo))),
        model.HandlerMethods.SelectMany(handler => handler.Parameters).Select(parameter => BindingSite.For(parameter.ParameterInfo)));

    public void Apply(ApplicationModel application)
    {
        foreach (var controller in application.Controllers)
        {
            AddFilter(
                controller.Filters,
                controller.ControllerProperties.Select(property => Claim(property, BindingSite.For(property.PropertyInfo))),
                controller.Actions.SelectMany(action => action.Parameters).Select(parameter => BindingSite.For(parameter.ParameterInfo)));
        }
    }

    /// <summary>MVC would parse the query for the property, only to be told not to bind it.</summary>
    private static BindingSite? Claim(ParameterModelBase property, BindingSite? site)
    {
        property.BindingInfo = site is null ? property.BindingInfo : null;
        return site;
    }

    private static void AddFilter(IList<IFilterMetadata> filters, IEnumerable<BindingSite?> properties, IEnumerable<BindingSite?> parameters)
    {
        if (properties.Concat(parameters).OfType<BindingSite>().DistinctBy(site => (site.Method, site.Name)).ToArray() is [_, ..] sites)
        {
            // First, so that a controller's own OnActionExecuting sees the state.
            filters.Insert(0, new BindQueryFilter(sites));
            filters.Add(new ResponseFilter());
        }
    }
}
