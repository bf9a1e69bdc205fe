using System.ComponentModel.DataAnnotations;

namespace Fixtures;

[QueryModel]
public partial record TenantQuery
{
    public string Tenant { get; init; } = "";
}

[QueryModel]
public sealed partial record ComposedQuery : TenantQuery
{
    public LabQuery Lab { get; init; } = new();

    public TenantQuery? Other { get; init; }
}

public sealed class TenantValidator : IQueryValidator<TenantQuery>
{
    public ValueTask<IEnumerable<ValidationResult>> ValidateAsync(TenantQuery query, CancellationToken cancellationToken) =>
        new(query.Tenant == "closed" ? [new ValidationResult("It is closed.", [nameof(query.Tenant)])] : []);
}
