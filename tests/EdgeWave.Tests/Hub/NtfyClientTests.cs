using System.Collections.Concurrent;
using System.Net;
using EdgeWave.Hub.Routes;
using EdgeWave.Hub.Routes.Ntfy;
using EdgeWave.Tests.Hub.StandIns;
using Microsoft.AspNetCore.Http;

namespace EdgeWave.Tests.Hub;

public class NtfyClientTests
{
    private static readonly NtfyMessage Alarm = new(NtfyPriority.Max, "rotating_light", "Zoë: Seizure alarm", "Go to them now.") { AnswerToken = "abc123" };

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_message_arrives_as_it_was_meant_and_the_reply_shows_an_old_server(bool isOld)
    {
        using var ntfy = new NtfyOverHttp { Server = { IsOld = isOld } };
        using var client = new NtfyClient(ntfy.Url + "/");

        Assert.Equal(!isOld, await client.Publish(Alarm, default));
        await client.Publish(Alarm with { DelaySeconds = 1200, SequenceId = "switch" }, default);

        Assert.Equal(Alarm, Assert.Single(ntfy.Server.Shown).Message);
        Assert.Equal(1200, Assert.Single(ntfy.Server.Scheduled).DelaySeconds);
    }

    [Fact]
    public async Task On_a_closed_server_the_button_works_with_its_own_token_and_never_carries_the_hubs()
    {
        using var ntfy = new NtfyOverHttp { AccessToken = "tk_hub", ButtonToken = "tk_button" };
        using var client = new NtfyClient(ntfy.Url, "tk_hub", "tk_button");
        using var stop = new CancellationTokenSource();
        var heard = new ConcurrentQueue<string>();
        await client.Publish(Alarm, default);

        // Before the hub listens, and behind a line that is too long for it.
        ntfy.Server.Press(new string('x', 40_000));
        Assert.Equal(HttpStatusCode.OK, ntfy.PressButton());
        Task listening = client.Listen(heard.Enqueue, stop.Token);
        Daemon.Until(() => heard.Count == 2 || listening.IsCompleted);
        await stop.CancelAsync();

        Assert.Equal([null, "abc123"], heard);
        Assert.DoesNotContain("tk_hub", ntfy.LastActions);
    }

    [Theory]
    [InlineData(403, """{"code":40301}""", "check EDGEWAVE_NTFY_TOKEN")]
    [InlineData(429, """{"code":42901}""", "too many requests")]
    [InlineData(429, """{"code":42908}""", "daily limit")]
    [InlineData(502, "<html>Bad gateway</html>", "HTTP 502")]
    [InlineData(302, "", "has moved")]
    [InlineData(200, "<html>Accept the hotel's terms</html>\n", "not an ntfy server")]
    public async Task Whatever_is_not_ntfys_yes_is_a_failure_that_names_no_secret(int status, string body, string cause)
    {
        using var ntfy = new NtfyOverHttp();
        ntfy.Impostor = context =>
        {
            (context.Response.StatusCode, context.Response.Headers.Location) = (status, ntfy.Url);
            return context.Response.WriteAsync(body);
        };
        using var client = new NtfyClient(ntfy.Url, "tk_hub");

        string said = (await Assert.ThrowsAsync<RouteException>(() => client.Publish(Alarm, default))).Message;
        await Assert.ThrowsAsync<RouteException>(() => client.Listen(_ => Assert.Fail("it took that for a stream"), default));

        Assert.Contains(cause, said);
        Assert.DoesNotMatch($"tk_hub|{NtfyOverHttp.Topic}", said);
    }
}
