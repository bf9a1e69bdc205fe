using Microsoft.AspNetCore.Mvc.ApiExplorer;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.AspNetCore.Mvc.ModelBinding;

namespace QueryHtmx;

/// <summary>Lists a model's keys as an endpoint's parameters, where OpenAPI generators look for them.</summary>
internal sealed class QueryApiDescriptionProvider : IApiDescriptionProvider
{
    private static readonly EmptyModelMetadataProvider Metadata = new();

    public int Order => 0;

    public void OnProvidersExecuting(ApiDescriptionProviderContext context)
    {
        foreach (var api in context.Results)
        {
            foreach (var site in SitesOf(api))
            {
                var frame = new QueryFrame(site.Schema, options: new() { Prefix = site.Attribute.Prefix });
                var replaced = api.ParameterDescriptions.Where(parameter => parameter.Type == site.Schema.ModelType
                    || (parameter.Source == BindingSource.Path && site.Schema.Keys.Find(parameter.Name).Field is { IsInPath: true }));
                replaced.ToList().ForEach(parameter => api.ParameterDescriptions.Remove(parameter));

                // A group has no fixed keys to list.
                foreach (var field in site.Schema.PathFields.Concat(site.Schema.Written).Where(field => field.Shape != FieldShape.Group))
                {
                    api.ParameterDescriptions.Add(Describe(new KeyParameter(frame, field), field.IsInPath ? BindingSource.Path : BindingSource.Query));
                }
            }
        }
    }

    public void OnProvidersExecuted(ApiDescriptionProviderContext context)
    {
    }

    private static IEnumerable<BindingSite> SitesOf(ApiDescription api) => api.ActionDescriptor is ControllerActionDescriptor action
        ? action.MethodInfo.GetParameters().Select(BindingSite.For).Concat(action.ControllerTypeInfo.GetProperties().Select(BindingSite.For)).OfType<BindingSite>()
        : api.ActionDescriptor.EndpointMetadata.OfType<BindingSite>();

    private static ApiParameterDescription Describe(KeyParameter parameter, BindingSource source) => new()
    {
        Name = parameter.Name,
        Source = source,
        Type = parameter.ParameterType,
        ModelMetadata = Metadata.GetMetadataForType(parameter.ParameterType),
        DefaultValue = parameter.DefaultValue,
        IsRequired = !parameter.IsOptional,
        ParameterDescriptor = new ControllerParameterDescriptor { Name = parameter.Name, ParameterType = parameter.ParameterType, ParameterInfo = parameter },
    };
}
