using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Nematic.Studio;

/// <summary>Serves the page and its routes on loopback, to this machine's own browser and no one else.</summary>
internal sealed class StudioServer : IDisposable
{
    /// <summary>The browser keeps edits for each address, so the port stays the same where it can.</summary>
    public const int UsualPort = 5816;

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = "text/html; charset=utf-8",
        [".css"] = "text/css; charset=utf-8",
        [".js"] = "text/javascript; charset=utf-8",
        [".svg"] = "image/svg+xml",
    };

    private readonly WebApplication _application;
    private readonly Routes _routes;

    private StudioServer(Routes routes, int port)
    {
        // The empty builder reads no settings file and no variable that could open another address.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.Limits.MaxRequestBodySize = Routes.MostRequestBytes;
            });
        builder.Services.AddRoutingCore();
        (_application, _routes) = (builder.Build(), routes);
        _application.Use(Guard);
        routes.MapOn(_application);
        foreach (var name in typeof(StudioServer).Assembly.GetManifestResourceNames())
        {
            var text = Embedded.Text(typeof(StudioServer).Assembly, name);
            _application.MapGet(name == "index.html" ? "/" : $"/{name}", context =>
                Results.Text(text, ContentTypes[Path.GetExtension(name)]).ExecuteAsync(context)
            );
        }
    }

    public string Address => $"{_application.Urls.First()}/";

    /// <param name="start">The panel to open with.</param>
    /// <param name="overrides">What the command line set otherwise in it.</param>
    /// <param name="port">Null for the usual one, or any if that is taken.</param>
    /// <param name="decode">Turns a dropped file into text.</param>
    public static StudioServer Start(PanelReport? start, DriveOverrides overrides, int? port, FileDecoder decode)
    {
        var server = new StudioServer(new Routes(start is null ? null : Draft.Of(start, overrides), decode), port ?? UsualPort);
        try
        {
            server._application.StartAsync().GetAwaiter().GetResult();
            return server;
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            server.Dispose();
            return port is null
                ? Start(start, overrides, 0, decode)
                : throw new NematicException(
                    "port-taken",
                    Invariant($"Cannot listen on port {port}. Choose another with --port, or leave it out."),
                    cause: failure
                );
        }
    }

    public void Dispose()
    {
        _application.StopAsync().GetAwaiter().GetResult();
        ((IDisposable)_application).Dispose();
        _routes.Dispose();
    }

    /// <summary>
    /// Any web page can aim requests at loopback, or a name of its own at this address; both show in the headers.
    /// </summary>
    private static Task Guard(HttpContext context, RequestDelegate next)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy =
            "default-src 'self'; object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
        (headers.XContentTypeOptions, headers.CacheControl) = ("nosniff", "no-store");
        var isOurHost =
            request.Host.Host is "127.0.0.1" or "localhost" && (request.Host.Port ?? 80) == context.Connection.LocalPort;
        var isOurPage =
            (request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}")
            && (request.Path == "/" || request.Headers["Sec-Fetch-Site"] is [] or ["same-origin" or "none"]);
        return isOurHost && isOurPage
            ? next(context)
            : Results
                .Text(
                    "The studio answers only its own page, at the address that it printed.",
                    statusCode: StatusCodes.Status403Forbidden
                )
                .ExecuteAsync(context);
    }
}
