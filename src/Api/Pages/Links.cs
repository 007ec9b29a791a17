namespace Sparhawk.Api.Pages;

/// <summary>The addresses of pages. The API's are the same under <see cref="Api"/>.</summary>
public static class Links
{
    public const string Api = "/api/v1";

    public static string Case(string key) => $"/cases/{Uri.EscapeDataString(key)}";

    public static string Analysis(string caseKey, HfeName hfe) =>
        $"{Case(caseKey)}/analyses/{Uri.EscapeDataString(hfe.Value)}";

    public static string List(string caseKey, string list) => $"{Case(caseKey)}/lists/{Uri.EscapeDataString(list)}";

    public static string Hfe(HfeName hfe) => $"/hfes/{Uri.EscapeDataString(hfe.Value)}";

    /// <summary>Adds the parameters that have a value.</summary>
    public static string With(this string url, params (string Name, object? Value)[] parameters) =>
        Microsoft.AspNetCore.WebUtilities.QueryHelpers.AddQueryString(
            url,
            parameters
                .Select(p => KeyValuePair.Create(p.Name, p.Value?.ToString()))
                .Where(pair => !string.IsNullOrEmpty(pair.Value))
        );
}
