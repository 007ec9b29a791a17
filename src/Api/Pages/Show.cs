using System.Text.Json;
using Microsoft.AspNetCore.Html;

namespace Sparhawk.Api.Pages;

/// <summary>How pages write numbers, times and states.</summary>
public static class Show
{
    public static string Sci(double? value) => Numbers.Sci(value);

    public static string Sci4(double? value) => Numbers.Sci4(value);

    public static string Delta(double? value) =>
        value switch
        {
            null => "–",
            0 => "0",
            > 0 => $"+{Sci(value)}",
            _ => $"−{Sci(-value)}",
        };

    public static string Percent(double? share) =>
        share switch
        {
            null => "–",
            0 => "0%",
            > 0 and < 0.001 => "<0.1%",
            > 0 and < 0.0995 => $"{share * 100:0.0}%",
            _ => $"{share * 100:0}%",
        };

    public static string Relative(double? change, double? of) =>
        of > 0 && change / of is { } share
            ? share switch
            {
                0 => "0%",
                >= 9 => $"×{share + 1:#,0}",
                > -0.00005 and < 0.00005 => "under 0.01%",
                _ =>
                    $"{(share > 0 ? "+" : "−")}{Math.Abs(share * 100).ToString(Math.Abs(share) switch { >= 0.1 => "0", >= 0.01 => "0.0", _ => "0.00" })}%",
            }
            : "–";

    public static string Ratio(double? value) =>
        value switch
        {
            null => "–",
            >= 10_000 => Sci(value),
            >= 100 => $"{value:#,0}",
            _ => $"{value:0.00}",
        };

    public static string When(DateTime? at) => at?.ToString("yyyy-MM-dd HH:mm") ?? "";

    public static string Wait(DateTime since) =>
        (DateTime.UtcNow - since) switch
        {
            { TotalHours: < 1 } => "under an hour",
            { TotalDays: < 2 } span => Text.Count((int)span.TotalHours, "hour"),
            var span => Text.Count((int)span.TotalDays, "day"),
        };

    public static string Sentence(string id) =>
        id is "" ? "" : char.ToUpperInvariant(id[0]) + id[1..].Replace('-', ' ');

    public static string Words<T>(T value)
        where T : struct, Enum => value is ListKind.OpenPsa ? "Open-PSA" : Sentence(value.Id());

    public static IHtmlContent Badge<T>(T? state)
        where T : struct, Enum => state is { } value ? Badge(value) : HtmlString.Empty;

    public static IHtmlContent Badge<T>(T state)
        where T : struct, Enum => Badge(state.Id());

    public static IHtmlContent Badge(string id) =>
        new HtmlContentBuilder().AppendFormat("<span class=\"badge {0}\">{1}</span>", id, Sentence(id));

    /// <summary>For a data attribute, in which Razor encodes it.</summary>
    public static string Data<T>(T value) => JsonSerializer.Serialize(value, Json.Wire);
}
