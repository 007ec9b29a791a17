using System.Text;
using System.Text.RegularExpressions;
using System.Xml;

namespace Sparhawk.Infrastructure.Exports;

/// <summary>A model-data file with every basic event of the case, and each HFE at its own HEP.</summary>
internal static partial class OpenPsaExport
{
    public static void Write(Stream output, ExportSource source)
    {
        var (view, catalog) = (source.View.On(source.Basis), source.Catalog);
        var valuation = Valuation.Of(RulePlan.HfesOf(view, catalog, source.Basis), view, source.Basis);
        var heps = valuation.Terms.ToDictionary(
            term => term.Name,
            term => Math.Max(source.Screening ?? 0, valuation.FactorOf(term, [], null))
        );
        // The solver makes its own common-cause events from the model's groups.
        var events = catalog
            .Events.Where(e => !e.Name.StartsWith('['))
            .Select(e => (Event: e, Hfe: e.Initiator ? null : view.HfeOf(e)))
            .ToList();
        events.AddRange([
            .. heps
                .Keys.Except(events.Select(e => e.Hfe))
                .Select(hfe =>
                    (
                        new BasicEvent(hfe!.Value)
                        {
                            Description = view.Analyses.GetValueOrDefault(hfe)?.Worksheet.Description,
                        },
                        (HfeName?)hfe
                    )
                ),
        ]);
        var taken = events.Select(e => e.Event.Name).Where(IsIdentifier).ToHashSet(StringComparer.OrdinalIgnoreCase);

        using var xml = XmlWriter.Create(output, new() { Indent = true, Encoding = new UTF8Encoding(false) });
        xml.WriteStartElement("opsa-mef");
        xml.WriteElementString(
            "label",
            $"{source.Stamp}. This file carries no dependence and no joint floor: each HFE has one value, whatever it occurs with."
        );
        xml.WriteStartElement("model-data");
        foreach (var (basicEvent, hfe) in events)
        {
            var hep = hfe is not null && heps.TryGetValue(hfe, out var found) ? found : (double?)null;
            var value = hep ?? basicEvent.Probability;
            var name = IsIdentifier(basicEvent.Name) ? basicEvent.Name : Identifier(basicEvent.Name, taken);
            // A basic event's value must be a probability, so a frequency or a time above 1 goes out as a parameter.
            xml.WriteStartElement(value > 1 ? "define-parameter" : "define-basic-event");
            xml.WriteAttributeString("name", name);
            if (
                (name != basicEvent.Name ? basicEvent.Name : basicEvent.Label ?? basicEvent.Description) is
                { Length: > 0 } label
            )
                xml.WriteElementString("label", label.ReplaceLineEndings(" "));
            if (source.Deviates && hep is { } mean && Uncertainty.Of(mean) is { Alpha: { } alpha, Beta: { } beta })
            {
                // SCRAM 0.16 takes a beta with any weight above 0.99 to range beyond 1, and refuses it. The minimum with 1 changes no draw.
                var capped = beta < 10;
                if (capped)
                    xml.WriteStartElement("min");
                xml.WriteStartElement("beta-deviate");
                Float(xml, alpha);
                Float(xml, beta);
                xml.WriteEndElement();
                if (capped)
                    Float(xml, 1);
                if (capped)
                    xml.WriteEndElement();
            }
            else if (value is not null)
                Float(xml, value.Value);
            xml.WriteEndElement();
        }
        xml.WriteEndDocument();
    }

    private static void Float(XmlWriter xml, double value)
    {
        xml.WriteStartElement("float");
        xml.WriteAttributeString("value", value.ToString("R"));
        xml.WriteEndElement();
    }

    private static bool IsIdentifier(string name) => Allowed().IsMatch(name);

    // The real name then goes in the label, where an import finds it again.
    private static string Identifier(string name, HashSet<string> taken)
    {
        var stem = string.Concat(name.Select(c => char.IsAsciiLetterOrDigit(c) || c == '-' ? c : '_'));
        stem = IsIdentifier(stem) ? stem : "_" + stem.Replace('-', '_');
        return Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? stem : $"{stem}_{n}").First(taken.Add);
    }

    [GeneratedRegex(@"^[A-Za-z_][A-Za-z0-9_]*(-[A-Za-z0-9_]+)*\z")]
    private static partial Regex Allowed();
}
