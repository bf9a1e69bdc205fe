using System.Net;
using System.Text.Json;

namespace QueryHtmx;

/// <summary>
/// Speaks HTTP to the engine. It stays with one node until that fails, and then tries the others. Every fault becomes
/// a <see cref="QueryIndexException"/>.
/// </summary>
internal sealed class Cluster(EngineNode[] nodes, Func<HttpClient> clients)
{
    private volatile int _current;

    /// <summary>The innermost cause of an error, as the engine describes one.</summary>
    public static string ReasonOf(JsonElement error) => error switch
    {
        { ValueKind: not JsonValueKind.Object } => $"{error}",
        _ when error.TryGetProperty("caused_by", out var cause) => ReasonOf(cause),
        _ => $"{error.GetProperty("type")}: {(error.TryGetProperty("reason", out var reason) ? reason : "")}",
    };

    /// <summary>The engine answers 200 even if only some shards have done their part.</summary>
    public static void ThrowIfPartial(JsonElement answer)
    {
        var shards = answer.GetProperty("_shards");
        var (all, answered) = (shards.GetProperty("total").GetInt32(), shards.GetProperty("successful").GetInt32());
        var isCutShort = answer.TryGetProperty("timed_out", out var timedOut) && timedOut.GetBoolean();
        if (answered < all || isCutShort)
        {
            throw new QueryIndexException(isCutShort
                ? "OpenSearch ran out of time, and gave only a part of its answer."
                : $"Only {answered} of {all} shards of OpenSearch answered.");
        }
    }

    /// <param name="method">The request's.</param>
    /// <param name="path">With its query, and without a slash at its start.</param>
    /// <param name="body">Bytes are sent as lines of JSON, and anything else is serialized.</param>
    /// <param name="cancellationToken">Closes the connection, at which the engine cancels a search.</param>
    public Task<JsonElement> SendAsync(
        HttpMethod method, string path, object? body, CancellationToken cancellationToken) =>
        SendAsync(method, path, body, Timeout.InfiniteTimeSpan, cancellationToken);

    public async Task<JsonElement> SendAsync(
        HttpMethod method, string path, object? body, TimeSpan timeout, CancellationToken cancellationToken)
    {
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        patience.CancelAfter(timeout);

        // One try more than there are nodes, since a search also fails if a node stops while it holds the hits.
        for (var (node, triesLeft) = (_current, nodes.Length); ; (node, triesLeft) = (_current, triesLeft - 1))
        {
            try
            {
                return await SendToAsync(nodes[node], method, path, body, patience.Token);
            }
            catch (OperationCanceledException fault) when (!cancellationToken.IsCancellationRequested)
            {
                _current = (node + 1) % nodes.Length;
                throw new QueryIndexException($"OpenSearch at {nodes[node].Address} did not answer in time.", fault);
            }
            catch (QueryIndexException fault) when (fault.MayPass && triesLeft > 0)
            {
                _current = (node + 1) % nodes.Length;
            }
        }
    }

    private static ReadOnlyMemoryContent? ContentOf(object? body) => body switch
    {
        null => null,
        ReadOnlyMemory<byte> lines => new(lines) { Headers = { ContentType = new("application/x-ndjson") } },
        _ => new(JsonSerializer.SerializeToUtf8Bytes(body)) { Headers = { ContentType = new("application/json") } },
    };

    /// <summary>A proxy may answer with a page.</summary>
    private static JsonElement? JsonIn(byte[] bytes)
    {
        try
        {
            return JsonElement.Parse(bytes) is { ValueKind: JsonValueKind.Object } json ? json : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static QueryIndexException Refusal(EngineNode node, HttpStatusCode status, JsonElement? answer)
    {
        JsonElement error = default;
        var reason = answer?.TryGetProperty("error", out error) == true
            ? ReasonOf(error)
            : "no error of the engine's own";
        var mend = status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden
            ? " Check the credentials in its address, or on its HttpClient."
            : "";
        return new($"OpenSearch at {node.Address} answered {(int)status}, with {reason.TrimEnd('.')}.{mend}")
        {
            Fault = error.ValueKind == JsonValueKind.Object ? error.GetProperty("type").GetString() : null,
            MayPass = status >= HttpStatusCode.InternalServerError,
            IsBusy = status == HttpStatusCode.TooManyRequests,
        };
    }

    private async Task<JsonElement> SendToAsync(
        EngineNode node, HttpMethod method, string path, object? body, CancellationToken cancellationToken)
    {
        using var client = clients();
        using var request = new HttpRequestMessage(method, new Uri(node.Address, path)) { Content = ContentOf(body) };
        request.Headers.Authorization = node.Credentials;
        try
        {
            using var response = await client.SendAsync(request, cancellationToken);
            var answer = JsonIn(await response.Content.ReadAsByteArrayAsync(cancellationToken));
            return response.IsSuccessStatusCode && answer is { } json
                ? json
                : throw Refusal(node, response.StatusCode, answer);
        }
        catch (Exception fault) when (fault is not (QueryIndexException or OperationCanceledException))
        {
            // The app's own handlers, such as a circuit breaker, have exceptions of their own.
            throw new QueryIndexException(
                $"OpenSearch at {node.Address} cannot be reached. {fault.GetBaseException().Message}", fault)
            { MayPass = true };
        }
    }
}
