using Microsoft.AspNetCore.Http;

namespace Inspector.Viewer;

/// <summary>The page's files, which are embedded in this assembly and hold no secret.</summary>
internal static class PageFiles
{
    public static byte[] Read(string name)
    {
        using var file = typeof(PageFiles).Assembly.GetManifestResourceStream(name) ?? throw new FileNotFoundException(name);
        var content = new byte[file.Length];
        file.ReadExactly(content);
        return content;
    }

    public static async Task Serve(HttpContext context)
    {
        var (name, type) = context.Request.Path.Value switch
        {
            "/" => ("index.html", "text/html"),
            "/app.js" => ("app.js", "text/javascript"),
            "/app.css" => ("app.css", "text/css"),
            "/inspector.d.ts" => ("inspector.d.ts", "text/plain"),
            "/icon.svg" => ("icon.svg", "image/svg+xml"),
            _ => (null, "text/plain"),
        };

        context.Response.ContentType = type + "; charset=utf-8";
        await using var file = name is null ? null : typeof(PageFiles).Assembly.GetManifestResourceStream(name);
        if (file is null)
        {
            context.Response.StatusCode = StatusCodes.Status404NotFound;
            await context.Response.WriteAsync("There is nothing here, or the link has been used. Open the URL that Inspector printed.");
            return;
        }

        context.Response.ContentLength = file.Length;
        await file.CopyToAsync(context.Response.Body);
    }
}
