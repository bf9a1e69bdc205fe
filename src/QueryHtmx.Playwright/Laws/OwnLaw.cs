namespace QueryHtmx;

/// <summary>A check of the user's own, which throws to fail.</summary>
internal sealed class OwnLaw(Func<Task> check) : ILaw
{
    public async Task<string?> BreachAsync(Probe page)
    {
        try
        {
            await check();
            return null;
        }
        catch (Exception fault) when (fault is not OperationCanceledException)
        {
            return $"Your own check has failed: {fault.Message}";
        }
    }
}
