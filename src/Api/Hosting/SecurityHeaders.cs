namespace Sparhawk.Api.Hosting;

internal static class SecurityHeaders
{
    /// <summary>The key in <see cref="HttpContext.Items"/> of a nonce for inline script, which only the API reference has.</summary>
    public const string Nonce = "csp-nonce";

    public static Task AddAsync(HttpContext context, RequestDelegate next)
    {
        context.Response.OnStarting(() =>
        {
            var headers = context.Response.Headers;
            var nonce = context.Items.TryGetValue(Nonce, out var value) ? $" 'nonce-{value}'" : "";
            // The chart library sets styles from script, hence inline styles. No style can reach another origin.
            headers.ContentSecurityPolicy =
                $"default-src 'self'; script-src 'self'{nonce}; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
                + "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'";
            headers.XContentTypeOptions = "nosniff";
            headers["Referrer-Policy"] = "same-origin";
            headers.CacheControl = context.Request.Path.StartsWithSegments("/assets") ? "no-cache" : "no-store";
            if (context.Request.IsHttps)
                headers.StrictTransportSecurity = "max-age=31536000";
            return Task.CompletedTask;
        });
        return next(context);
    }
}
