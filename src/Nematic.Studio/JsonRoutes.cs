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
    ) => routes.MapMethods($"/api/{name}", [method], async context =>
        {
            IResult result;
            try
            {
                var value = await answer(context.Request);
                result = value as IResult ?? AsJson(value, StatusCodes.Status200OK);
            }
            catch (Exception failure) when (failure is NematicException or JsonException or BadHttpRequestException)
            {
                var (status, findings) = failure switch
                {
                    NematicException known => (StatusCodes.Status422UnprocessableEntity, known.Findings),
                    BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge and var tooLarge } => (
                        tooLarge,
                        [
                            Finding.Error(
                                "too-large",
                                "This is too large for the studio: a table may have 1 MiB, and a capture 64 MiB. "
                                    + "The decode command takes captures of any size."
                            ),
                        ]
                    ),
                    _ => (
                        StatusCodes.Status400BadRequest,
                        [Finding.Error("bad-request", "The request is not one that the page makes. Reload the page.")]
                    ),
                };
                result = AsJson(new Refusal(Answers.Findings(findings)), status);
            }

            await result.ExecuteAsync(context);
        });

    private static IResult AsJson(object message, int status) =>
        Results.Text(
            JsonSerializer.Serialize(message, message.GetType(), Messages.Default),
            "application/json",
            statusCode: status
        );
}
