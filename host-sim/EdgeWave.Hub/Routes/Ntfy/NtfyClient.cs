using System.Net;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using EdgeWave.Recordings;

namespace EdgeWave.Hub.Routes.Ntfy;

/// <summary>ntfy's HTTP interface. A topic's name may be its only protection, so no error repeats it.</summary>
internal sealed partial class NtfyClient : INtfyServer, IDisposable
{
    private const string AnswersSuffix = "-answers";
    private const int MaxLineBytes = 16 * 1024;
    private const int DailyLimitCode = 42908;

    private static readonly JsonSerializerOptions ActionStyle = new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    private readonly string _topic;
    private readonly string? _buttonToken;
    private readonly HttpClient _http;

    /// <param name="accessToken">The hub's own, which it never puts in a message.</param>
    /// <param name="buttonToken">Goes to every phone inside the button, for a server on which nobody may post without one.</param>
    public NtfyClient(string url, string? accessToken = null, string? buttonToken = null)
    {
        if (!Uri.TryCreate(url, UriKind.Absolute, out Uri? topic) || topic.Scheme is not ("http" or "https") || topic.Query + topic.Fragment != ""
            || !TopicPath().IsMatch(topic.AbsolutePath))
        {
            throw new BadInputException("ntfy's address must be like https://HOST/TOPIC, where the topic is 1 to 56 letters, digits, '-' or '_'");
        }

        if (topic.UserInfo != "")
        {
            throw new BadInputException($"ntfy's address must hold no password: give an access token as {Secrets.NtfyToken}");
        }

        if ($"{accessToken}{buttonToken}".Any(letter => letter is <= ' ' or > '~'))
        {
            throw new BadInputException("an ntfy token has a space or a character that no token has");
        }

        (_topic, _buttonToken) = (topic.AbsoluteUri.TrimEnd('/'), buttonToken);

        // A redirect would turn the POST into a GET that succeeds. A router may forget an idle connection without a word.
        _http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, PooledConnectionIdleTimeout = TimeSpan.FromSeconds(20), ConnectTimeout = TimeSpan.FromSeconds(8), UseProxy = !topic.IsLoopback })
        {
            Timeout = Timeout.InfiniteTimeSpan,
            MaxResponseContentBufferSize = MaxLineBytes,
            DefaultRequestHeaders = { Authorization = accessToken is null ? null : new AuthenticationHeaderValue("Bearer", accessToken) },
        };
        IsGuessable = accessToken is null && !topic.IsLoopback && topic.Segments[^1].Length < 16;
    }

    public bool IsGuessable { get; }

    public Task<bool> Publish(NtfyMessage message, CancellationToken cancel) => Task.Run(
        async () =>
        {
            using HttpRequestMessage request = RequestOf(message);
            using HttpResponseMessage response = await _http.SendAsync(request, cancel);
            JsonElement? reply = ObjectIn(await response.Content.ReadAsByteArrayAsync(cancel));
            Check(response.StatusCode, reply);
            return TextOf(reply ?? throw NotNtfy(), "sequence_id") == message.SequenceId;
        },
        cancel);

    // An answer fits only its own call, so hearing one again does no harm, and no place in the stream has to be kept.
    public Task Listen(Action<string?> heard, CancellationToken cancel) => Task.Run(
        async () =>
        {
            using HttpResponseMessage response = await _http.GetAsync($"{_topic}{AnswersSuffix}/json?since=15m", HttpCompletionOption.ResponseHeadersRead, cancel);
            Check(response.StatusCode, reply: null);
            await using Stream stream = await response.Content.ReadAsStreamAsync(cancel);
            byte[] buffer = new byte[MaxLineBytes];
            bool isOverlong = false;
            for (int held = 0, read; (read = await stream.ReadAsync(buffer.AsMemory(held), cancel)) > 0;)
            {
                held += read;
                for (int end; (end = Array.IndexOf(buffer, (byte)'\n', 0, held)) >= 0; isOverlong = false)
                {
                    if (!isOverlong && end > 0)
                    {
                        JsonElement line = ObjectIn(buffer[..end]) ?? throw NotNtfy();
                        heard(TextOf(line, "event") == "message" ? TextOf(line, "message") : null);
                    }

                    held -= end + 1;
                    Array.Copy(buffer, end + 1, buffer, 0, held);
                }

                (held, isOverlong) = held == buffer.Length ? (0, true) : (held, isOverlong);
            }

            throw new RouteException("the server has closed the connection");
        },
        cancel);

    public void Dispose() => _http.Dispose();

    private static RouteException NotNtfy() => new("what answers is not an ntfy server");

    private static void Check(HttpStatusCode status, JsonElement? reply)
    {
        bool isDaily = reply is { } error && error.TryGetProperty("code", out JsonElement code) && code.GetRawText() == $"{DailyLimitCode}";
        if ((int)status is < 200 or >= 300)
        {
            throw new RouteException($"HTTP {(int)status}" + (int)status switch
            {
                401 or 403 => $", not allowed: check {Secrets.NtfyToken}",
                429 => isDaily ? ", the server's daily limit is reached" : ", too many requests",
                >= 300 and < 400 => ", the server has moved: check its address",
                _ => "",
            });
        }
    }

    private static JsonElement? ObjectIn(byte[] json)
    {
        try
        {
            return JsonSerializer.Deserialize<JsonElement>(json) is { ValueKind: JsonValueKind.Object } found ? found : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static string? TextOf(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out JsonElement value) && value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    [GeneratedRegex("/[-_A-Za-z0-9]{1,56}/?$")]
    private static partial Regex TopicPath();

    private HttpRequestMessage RequestOf(NtfyMessage message)
    {
        var request = new HttpRequestMessage(HttpMethod.Post, _topic) { Content = new StringContent(message.Text) };
        request.Headers.Add("Title", Ascii.IsValid(message.Title) ? message.Title : $"=?UTF-8?B?{Convert.ToBase64String(Encoding.UTF8.GetBytes(message.Title))}?=");
        request.Headers.Add("Priority", $"{(int)message.Priority}");
        request.Headers.Add("Tags", message.Tag);
        request.Headers.Add("X-Sequence-ID", message.SequenceId);
        if (message.DelaySeconds is { } delay)
        {
            request.Headers.Add("In", $"{delay}s");
        }

        if (message.AnswerToken is { } token)
        {
            var headers = _buttonToken is null ? null : new { Authorization = $"Bearer {_buttonToken}" };
            var button = new { action = "http", label = "I am coming", url = _topic + AnswersSuffix, method = "POST", headers, body = token, clear = true };
            request.Headers.Add("Actions", JsonSerializer.Serialize(new[] { button }, ActionStyle));
        }

        return request;
    }
}
