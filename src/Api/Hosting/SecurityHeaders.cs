namespace Sparhawk.Api.Hosting;

internal static class SecurityHeaders
{
    /// <summary>
    /// The key in <see cref="HttpContext.Items"/> of a nonce for inline script, which only the API reference has.
    /// </summary>
    public const string Nonce = "csp-nonce";

    private const string HttpsOnlyForAYear = "max-age=31536000";

    public static Task AddAsync(HttpContext context, RequestDelegate next)
    {
        context.Response.OnStarting(() =>
        {
            AddTo(context);
            return Task.CompletedTask;
        });
        return next(context);
    }

    private static void AddTo(HttpContext context)
    {
        var headers = context.Response.Headers;
        var isAsset = context.Request.Path.StartsWithSegments("/assets");

        headers.ContentSecurityPolicy = ContentSecurityPolicy(context);
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        headers.CacheControl = isAsset ? "no-cache" : "no-store";
        if (context.Request.IsHttps)
            headers.StrictTransportSecurity = HttpsOnlyForAYear;
    }

    private static string ContentSecurityPolicy(HttpContext context)
    {
        var scripts = context.Items.TryGetValue(Nonce, out var nonce) ? $"'self' 'nonce-{nonce}'" : "'self'";

        // The chart library sets styles from script, hence inline styles. No style can reach another origin.
        return $"default-src 'self'; script-src {scripts}; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
            + "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
    }
}
