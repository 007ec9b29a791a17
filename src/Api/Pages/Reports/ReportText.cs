using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Html;

namespace Sparhawk.Api.Pages.Reports;

internal static partial class ReportText
{
    /// <summary>
    /// The text, encoded, with each number such as 2.2E-2 kept on one line. A browser takes its minus for a hyphen, and
    /// another character in its place would spoil the number for whoever copies it.
    /// </summary>
    public static IHtmlContent Unbroken(string? text)
    {
        var html = new HtmlContentBuilder();
        var pieces = Number().Split(text ?? "");
        for (var index = 0; index < pieces.Length; index++)
        {
            var isNumber = index % 2 == 1;
            if (isNumber)
                html.AppendHtml("<span class=\"number\">").Append(pieces[index]).AppendHtml("</span>");
            else
                html.Append(pieces[index]);
        }

        return html;
    }

    public static IHtmlContent Unbroken(Justification? text) => Unbroken(text?.Value);

    [GeneratedRegex(@"(\b\d{1,17}(?:\.\d{1,17})?[Ee]-\d{1,3}\b)")]
    private static partial Regex Number();
}
