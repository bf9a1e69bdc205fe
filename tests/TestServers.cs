namespace QueryHtmx.Tests;

/// <summary>
/// The servers that the scripts in build/ start. A <c>SkippableTheory</c> that asks for a missing one is skipped.
/// </summary>
internal static class TestServers
{
    public static string Postgres => ConnectionOf("QUERYHTMX_POSTGRES", "build/with-postgres.sh");

    public static string MariaDb => ConnectionOf("QUERYHTMX_MARIADB", "build/with-mariadb.sh");

    public static string OpenSearch => ConnectionOf("QUERYHTMX_OPENSEARCH", "build/with-opensearch.sh");

    private static string ConnectionOf(string variable, string script) =>
        Environment.GetEnvironmentVariable(variable)
            ?? throw new SkipException($"Its server is missing. Run it through {script}.");
}
