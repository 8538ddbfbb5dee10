using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.StaticFiles;

namespace EnsembleCluster.Silo.Dashboard;

/// <summary>The files of the Web folder, which are built into the assembly.</summary>
internal static class WebAssets
{
    private const string Policy = "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    private static readonly FileExtensionContentTypeProvider Types = new()
    {
        Mappings = { [".yaml"] = "text/plain", [".csv"] = "text/csv" },
    };

    public static IResult Serve(HttpContext context, string name) =>
        Read(context, name) is { } text ? Results.Text(text, TypeOf(name)) : Results.NotFound();

    public static IResult SignInPage(HttpContext context, bool wrongToken) => Results.Text(
        Read(context, "sign-in.html")!.Replace(" hidden>", wrongToken ? ">" : " hidden>", StringComparison.Ordinal),
        TypeOf("sign-in.html"),
        statusCode: StatusCodes.Status401Unauthorized);

    public static string TypeOf(string name) =>
        !Types.TryGetContentType(name, out var type) ? "application/octet-stream"
        : type.StartsWith("text/", StringComparison.Ordinal) ? $"{type}; charset=utf-8"
        : type;

    private static string? Read(HttpContext context, string name)
    {
        context.Response.Headers.ContentSecurityPolicy = Policy;
        context.Response.Headers.CacheControl = "no-cache";
        if (typeof(WebAssets).Assembly.GetManifestResourceStream($"web/{name}") is not { } stream)
        {
            return null;
        }

        using var reader = new StreamReader(stream);
        return reader.ReadToEnd();
    }
}
