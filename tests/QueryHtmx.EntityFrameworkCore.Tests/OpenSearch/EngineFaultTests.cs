using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace QueryHtmx.Tests;

public class EngineFaultTests
{
    /// <summary>It takes minutes for a few thousand rows.</summary>
    private const string Slow = "double x = 0; for (int i = 0; i < 200000; i++) { x += Math.sin(i) } return x != 7";

    [SkippableFact]
    public async Task An_engine_that_is_down_is_an_error_unless_another_node_or_the_database_answers()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("lamp", "clamp");
        await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));

        // It holds a port on which nothing listens.
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        var down = $"http://ann:secret@{socket.LocalEndPoint}";
        Task<QueryResults<MemoQuery, int>> LoadAsync(string address, bool fallsBack = false) =>
            db.LoadAsync(engine.Open<Memo>(
                index => index.Add(MemoQuery.List).FallBackToSql = fallsBack, address), "search=lamp");

        var fault = await Assert.ThrowsAsync<QueryIndexException>(() => LoadAsync(down));
        Assert.StartsWith($"OpenSearch at http://{socket.LocalEndPoint}/ cannot be reached.", fault.Message);
        Assert.DoesNotContain("secret", fault.ToString());

        Assert.Equal([1], (await LoadAsync($"{down}, {engine.Address}")).Items);
        Assert.Empty(engine.Warnings);
        Assert.Equal([1, 2], (await LoadAsync(down, fallsBack: true)).Items);
        Assert.Contains("the database answers in its place", Assert.Single(engine.Warnings));
    }

    [SkippableFact]
    public async Task An_answer_from_only_some_shards_is_an_error_and_no_count()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("a", "b", "c", "d", "e", "f", "g", "h");
        var index = await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));
        await engine.RunForEachRowAsync(
            "if (doc['_id'].value.contains('01')) { throw new IllegalStateException('broken') } return true");

        var partial = await engine.SendAsync(HttpMethod.Get, $"{engine.Name}/_search");
        Assert.Equal(2, partial.GetProperty("_shards").GetProperty("successful").GetInt32());
        Assert.Contains("broken", (await Assert.ThrowsAsync<QueryIndexException>(() => db.LoadAsync(index))).Message);
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_search_ends_in_the_engine_when_it_is_too_slow_or_its_request_is_cancelled(bool isCancelled)
    {
        await using var engine = new Engine();
        await using var db = MemoDb.Numbered(30_000);
        var timeout = TimeSpan.FromSeconds(isCancelled ? 600 : 0.3);
        var index = await engine.BuildAsync(db.Memos, index =>
        {
            index.Add(MemoQuery.Bare);
            (index.Timeout, index.Shards) = (timeout, 1);
        });
        await engine.RunForEachRowAsync(Slow);
        async Task UntilAsync(Func<List<bool>, bool> holdsOfCancelled)
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(1));
            while (!holdsOfCancelled(await SearchesAsync(engine)))
            {
                await Task.Delay(20, patience.Token);
            }
        }

        using var request = new CancellationTokenSource();
        var load = MemoQuery.Bare.LoadAsync(db.Memos, new(), new() { Store = index }, memo => memo.Id, request.Token);
        if (isCancelled)
        {
            await UntilAsync(searches => searches is [false]);
            await request.CancelAsync();
            await Assert.ThrowsAnyAsync<OperationCanceledException>(() => load);
        }
        else
        {
            Assert.EndsWith(
                "did not answer in time.", (await Assert.ThrowsAsync<QueryIndexException>(() => load)).Message);
        }

        await UntilAsync(searches => searches is []);
    }

    [SkippableFact]
    public async Task A_bulk_request_that_fails_in_part_names_the_row_and_leaves_the_old_index()
    {
        await using var engine = new Engine();
        List<Ware> wares = [new() { Id = 1, Rating = 1 }, new() { Id = 2, Rating = 2 }];
        var list = QueryList.For<MemoQuery, Ware>(ware => ware.Id).Page(query => query.Page, _ => 9)
            .Facet(query => query.Tags, ware => ware.Editions.Select(edition => edition.Size))
            .SameItem(ware => ware.Editions);
        var index = await engine.BuildAsync(wares.AsQueryable(), index => index.Add(list));

        // The engine takes 10,000 nested documents for a row.
        wares.Add(new() { Id = 3 });
        wares[1].Editions.AddRange(Enumerable.Repeat(new Edition { Size = "S" }, 10_001));
        var fault = await Assert.ThrowsAsync<QueryIndexException>(() => index.RebuildAsync(wares.AsQueryable()));
        Assert.StartsWith("OpenSearch refused 1 of 3 rows. The first has the key 2, and got", fault.Message);
        Assert.Contains("nested", fault.Message);
        Assert.Equal(
            2, (await list.LoadAsync(wares.AsQueryable(), new(), new() { Store = index }, ware => ware.Id)).Total);
        Assert.Single(await engine.IndexesAsync());
    }

    /// <summary>An engine whose disk is full sets this block, and answers 429 while it lasts.</summary>
    [SkippableFact]
    public async Task Rows_that_a_busy_engine_refuses_are_sent_again()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("lamp");
        var index = await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));
        await db.Memos.ExecuteUpdateAsync(set => set.SetProperty(memo => memo.Title, "chair"));

        var tries = 0;
        engine.Before = async request =>
        {
            if (request.RequestUri!.AbsolutePath.EndsWith("_bulk", StringComparison.Ordinal))
            {
                tries++;
                var block = new Dictionary<string, bool> { ["index.blocks.read_only_allow_delete"] = tries < 3 };
                await engine.SendAsync(HttpMethod.Put, $"{engine.Name}/_settings", block);
            }
        };
        await index.UpdateAsync(db.Memos, [1]);
        Assert.Equal((3, 1), (tries, (await db.LoadAsync(index, "search=chair")).Total));
    }

    /// <summary>The engine of conda-forge has no security plugin, so a proxy guards it.</summary>
    [SkippableFact]
    public async Task A_password_goes_in_the_address_and_a_certificate_on_the_client()
    {
        await using var engine = new Engine();
        await using var db = MemoDb.With("lamp");
        await engine.BuildAsync(db.Memos, index => index.Add(MemoQuery.List));

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var signing = new CertificateRequest("CN=search", key, HashAlgorithmName.SHA256);
        signing.CertificateExtensions.Add(names.Build());
        using var authority = signing
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        await using var proxy = await ProxyAsync(engine, authority, "Basic " + Convert.ToBase64String("ann:p@ss,1"u8));
        Task<QueryResults<MemoQuery, int>> LoadAsync(string login, Action<IHttpClientBuilder>? client) => db.LoadAsync(
            engine.Open<Memo>(index => index.Add(MemoQuery.List), proxy.Urls.Single()
                .Replace("//", "//" + login) + "/search", client));
        void Trusting(IHttpClientBuilder client) => client
            .UseSocketsHttpHandler((handler, _) => handler.SslOptions.CertificateChainPolicy = new()
            {
                TrustMode = X509ChainTrustMode.CustomRootTrust,
                CustomTrustStore = { authority },
                RevocationMode = X509RevocationMode.NoCheck,
            });

        Assert.Equal([1], (await LoadAsync("ann:p%40ss%2C1@", Trusting)).Items);
        Assert.Contains(
            "certificate", (await Assert.ThrowsAsync<QueryIndexException>(() => LoadAsync("", null))).Message);
        Assert.Contains("Check the credentials", (await Assert.ThrowsAsync<QueryIndexException>(
            () => LoadAsync("", Trusting))).Message);
    }

    /// <summary>Whether each running search of the index has been cancelled.</summary>
    private static async Task<List<bool>> SearchesAsync(Engine engine) =>
    [
        .. (await engine.SendAsync(HttpMethod.Get, "_tasks?actions=*read/search&detailed&group_by=none"))
            .GetProperty("tasks").EnumerateArray()
            .Where(task => task.GetProperty("description").GetString()!.Contains(engine.Name, StringComparison.Ordinal))
            .Select(task => task.GetProperty("cancelled").GetBoolean()),
    ];

    private static async Task<WebApplication> ProxyAsync(Engine engine, X509Certificate2 certificate, string login)
    {
        var builder = WebApplication.CreateSlimBuilder();
        builder.Logging.ClearProviders();
        builder.WebHost.ConfigureKestrel(
            server => server.Listen(IPAddress.Loopback, 0, port => port.UseHttps(certificate)));
        var proxy = builder.Build();
        proxy.MapPost("/search/{**path}", async (string path, System.Text.Json.JsonElement body, HttpRequest request) =>
            request.Headers.Authorization == login
                ? Results.Json(await engine.SendAsync(HttpMethod.Post, path + request.QueryString, body))
                : Results.Unauthorized());
        await proxy.StartAsync();
        return proxy;
    }
}
