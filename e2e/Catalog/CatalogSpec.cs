namespace QueryHtmx.Tests;

public abstract class CatalogSpec : Spec
{
    protected override string OriginFor(Mode mode) => Servers.Catalog(mode);
}
