using Microsoft.AspNetCore.Mvc.Rendering;
using Microsoft.AspNetCore.Mvc.ViewFeatures;

namespace QueryHtmx;

/// <summary>Finds the bound model, and the key in it, that an expression such as <c>Query.Search</c> stands for.</summary>
internal static class ExpressionResolver
{
    public static BoundQuery Model(PageView view, ViewContext context, ModelExpression expression, string attribute) =>
        TryModel(view, context, expression, attribute) ?? throw NotBound(view.Page, expression, attribute, "a bound model");

    public static BoundQuery? TryModel(PageView view, ViewContext context, ModelExpression expression, string attribute) =>
        Choose(view, context, [.. view.Page.Bindings.Where(binding => binding.Frame.Schema.ModelType == expression.Metadata.ModelType)], _ => expression.Name, expression, attribute);

    public static FormField Field(PageView view, ViewContext context, ModelExpression expression, string attribute)
    {
        var found = view.Page.Bindings.Select(binding => Find(binding, expression)).OfType<(FormField Field, string Owner)>().ToList();
        var chosen = Choose(view, context, [.. found.Select(match => match.Field.Binding)], binding => found.Find(match => match.Field.Binding == binding).Owner, expression, attribute);
        return found.Find(match => match.Field.Binding == chosen).Field ?? throw NotBound(view.Page, expression, attribute, "a key of a bound model");
    }

    /// <summary>The fields of a nested model, such as a range, with its path in the bound one. Null for anything else.</summary>
    public static (BoundQuery Binding, string Name, List<QueryField> Fields)? TryNested(PageView view, ModelExpression expression)
    {
        foreach (var binding in view.Page.Bindings)
        {
            var isInSite = expression.Name.StartsWith(binding.Site.Name + ".", StringComparison.Ordinal);
            var name = isInSite ? expression.Name[(binding.Site.Name.Length + 1)..] : expression.Name;
            var isViewsModel = expression.Metadata.ContainerType == binding.Frame.Schema.ModelType && view.Page.Bindings.Count == 1;
            var fields = binding.Frame.Schema.Fields.Where(field => field.IsUnder(name) && field.Property.Name != name);
            if ((isInSite || isViewsModel) && fields.ToList() is [_, ..] nested)
            {
                return (binding, name, nested);
            }
        }

        return null;
    }

    /// <summary>The field at the end of the expression, and the part of the expression that must then be its model.</summary>
    private static (FormField Field, string Owner)? Find(BoundQuery binding, ModelExpression expression)
    {
        var path = "." + expression.Name;
        for (var dot = 0; dot >= 0; dot = path.IndexOf('.', dot + 1))
        {
            foreach (var field in binding.Frame.Schema.Fields)
            {
                if (!path.AsSpan(dot + 1).StartsWith(field.Property.Name, StringComparison.Ordinal))
                {
                    continue;
                }

                var (owner, rest) = (path[1..Math.Max(dot, 1)], path[(dot + 1 + field.Property.Name.Length)..]);
                if (rest == "" && (field.Property.Name.Contains('.', StringComparison.Ordinal) || expression.Metadata.ContainerType?.IsAssignableFrom(binding.Frame.Schema.ModelType) == true))
                {
                    return (new FormField(binding, field, field, binding.Frame.KeyOf(field)), owner);
                }

                if (field.Member(rest.Replace(".Value.", ".", StringComparison.Ordinal)) is var (leaf, key))
                {
                    return (new FormField(binding, field, leaf, $"{binding.Frame.KeyOf(field)}.{key}"), owner);
                }
            }
        }

        return null;
    }

    /// <summary>By the property's name, then by being the view's model, then by the enclosing form or region.</summary>
    private static BoundQuery? Choose(PageView view, ViewContext context, List<BoundQuery> candidates, Func<BoundQuery, string> ownerOf, ModelExpression expression, string attribute)
    {
        if (candidates.Find(binding => ownerOf(binding) == binding.Site.Name) is { } named)
        {
            return named;
        }

        // Another property of the page that binds: it has the right type, but is not what the URL fills.
        candidates.RemoveAll(binding => binding.Site.Property?.DeclaringType?.IsInstanceOfType(context.ViewData.Model) == true
            && context.ViewData.Model!.GetType().GetProperty(ownerOf(binding)) is { CanWrite: true });
        return candidates.Count <= 1 ? candidates.FirstOrDefault()
            : candidates.Find(binding => ownerOf(binding) == "" && ReferenceEquals(binding.Model, context.ViewData.Model))
            ?? candidates.Find(binding => binding == view.Scope)
            ?? throw Ambiguous($"{attribute}=\"{expression.Name}\"", candidates);
    }

    public static InvalidOperationException Ambiguous(string what, IReadOnlyList<BoundQuery> candidates) => new(
        $"{what} could mean {string.Join(" or ", candidates.Select(binding => $"'{binding.Site.Name}'"))}. Say which with query-for=\"{candidates[0].Site.Name}\" on the link, or on the form or region around it.");

    private static InvalidOperationException NotBound(PageState page, ModelExpression expression, string attribute, string expected) => new(
        $"{attribute}=\"{expression.Name}\" is not {expected}. Put [BindQuery] on the page's property of a [QueryModel] type"
        + (page.Bindings.Count == 0 ? "." : $", and name it or a property of it that is not ignored. This page binds: {string.Join(", ", page.Bindings.Select(binding => binding.Site.Name))}."));
}
