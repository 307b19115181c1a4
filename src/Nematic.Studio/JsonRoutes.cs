using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Nematic.Studio;

/// <summary>Routes that answer with one of the <see cref="Messages"/>, and refuse with findings.</summary>
internal static class JsonRoutes
{
    public static void Answer<T>(this IEndpointRouteBuilder routes, string name, Func<T, HttpRequest, object> answer) =>
        routes.Answer("POST", name, async request =>
            answer(
                (T?)await JsonSerializer.DeserializeAsync(request.Body, typeof(T), Messages.Default) ?? throw new JsonException(),
                request
            )
        );

    public static void Answer(
        this IEndpointRouteBuilder routes,
        string method,
        string name,
        Func<HttpRequest, Task<object>> answer
    ) => routes.MapMethods($"/api/{name}", [method], context => RespondAsync(context, answer));

    private static async Task RespondAsync(HttpContext context, Func<HttpRequest, Task<object>> answer)
    {
        IResult result;
        try
        {
            var value = await answer(context.Request);
            result = value as IResult ?? AsJson(value, StatusCodes.Status200OK);
        }
        catch (NematicException failure)
        {
            result = Refuse(StatusCodes.Status422UnprocessableEntity, failure.Findings);
        }
        catch (BadHttpRequestException failure) when (failure.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            const string Limits =
                "This is too large for the studio: a table may have 1 MiB, and a capture 64 MiB. "
                + "The decode command takes captures of any size.";
            result = Refuse(failure.StatusCode, Finding.Error("too-large", Limits));
        }
        catch (Exception failure) when (failure is JsonException or BadHttpRequestException)
        {
            var finding = Finding.Error("bad-request", "The request is not one that the page makes. Reload the page.");
            result = Refuse(StatusCodes.Status400BadRequest, finding);
        }

        await result.ExecuteAsync(context);
    }

    private static IResult Refuse(int status, params IEnumerable<Finding> findings) =>
        AsJson(new Refusal(Answers.Findings(findings)), status);

    private static IResult AsJson(object message, int status) =>
        Results.Text(
            JsonSerializer.Serialize(message, message.GetType(), Messages.Default),
            "application/json",
            statusCode: status
        );
}
