using System.Xml;

namespace Sparhawk.Infrastructure.Imports.OpenPsa;

/// <summary>The basic events of model files. Constants and the beta deviates of an export are read: other expressions get their value from the report.</summary>
internal sealed class ModelData
{
    private readonly Dictionary<string, Definition> events = new(StringComparer.OrdinalIgnoreCase),
        parameters = [];

    public void Read(XmlCursor xml, ImportContents into)
    {
        ReadContainer(xml, into, "", false);
        xml.Finish();
    }

    public IEnumerable<BasicEvent> Events()
    {
        var labels = events
            .Values.Where(e => e.Label is not null)
            .CountBy(e => e.Label!, StringComparer.OrdinalIgnoreCase)
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        return events.Values.Select(e => new BasicEvent(e.Name, ValueOf(e, 0))
        {
            // A label can stand for the name only if it is a name, and nothing else's.
            Label =
                HfeName.TryOf(e.Label) is not null && labels[e.Label!] == 1 && !events.ContainsKey(e.Label!)
                    ? e.Label
                    : null,
            Description = e.Label,
        });
    }

    private double? ValueOf(Definition definition, int depth) =>
        definition.Value
        ?? (
            depth < 20 && definition.Parameter is { } name && parameters.TryGetValue(name, out var parameter)
                ? ValueOf(parameter, depth + 1)
                : null
        );

    private void ReadContainer(XmlCursor xml, ImportContents into, string path, bool inPrivate)
    {
        for (var parent = xml.Enter(); xml.NextChild(parent); )
        {
            var (element, line) = (xml.Reader.LocalName, xml.Line);
            var isPrivate = xml.Reader.GetAttribute("role") is { } role ? role == "private" : inPrivate;
            if (element is "define-fault-tree" or "define-component")
                ReadContainer(xml, into, $"{path}{xml.Attribute("name")}.", isPrivate);
            else if (element is "model-data")
                ReadContainer(xml, into, path, isPrivate);
            else if (element is "define-basic-event" or "define-parameter")
            {
                if (events.Count + parameters.Count >= ListBuilder.MostEvents)
                    throw xml.File.TooLarge(line, $"A model may define {ListBuilder.MostEvents:N0} basic events.");
                var definition = ReadDefinition(xml, Cells.EventName((isPrivate ? path : "") + xml.Attribute("name")));
                if (element is "define-parameter")
                    parameters[definition.Name] = definition;
                else if (!events.TryAdd(definition.Name, definition) && events[definition.Name] != definition)
                    into.Problems.Add(
                        xml.File.Name,
                        line,
                        $"{definition.Name} is already defined otherwise. Names ignore letter case."
                    );
            }
        }
    }

    private static Definition ReadDefinition(XmlCursor xml, string name)
    {
        var definition = new Definition(name, null, null, null);
        for (var parent = xml.Enter(); xml.NextChild(parent); )
        {
            definition = xml.Reader.LocalName switch
            {
                "label"
                    when !xml.Reader.IsEmptyElement
                        && xml.Next()
                        && xml.Reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA => definition with
                {
                    Label = Text.Tidy(xml.Reader.Value, Text.MaxDescription) is not "" and var label ? label : null,
                },
                "parameter" => definition with { Parameter = xml.Attribute("name") },
                "float" or "int" or "beta-deviate" or "min" => definition with { Value = Mean(xml) },
                _ => definition,
            };
        }
        return definition;
    }

    // A parameter may be negative. No probability is, so such a one is simply not a value.
    private static double? Mean(XmlCursor xml)
    {
        var (element, arguments) = (xml.Reader.LocalName, new List<double?>());
        if (element is "float" or "int")
            return xml.Attribute("value").TrimStart().StartsWith('-') ? null : xml.Number("value");
        for (var parent = xml.Enter(); xml.NextChild(parent) && arguments.Count < 3; )
            arguments.Add(Mean(xml));
        return (element, arguments) switch
        {
            ("beta-deviate", [> 0 and var alpha, > 0 and var beta]) => Numbers.Clean(alpha / (alpha + beta)),
            ("min", [{ } first, { } second]) => Math.Min(first, second),
            _ => null,
        };
    }

    private sealed record Definition(string Name, double? Value, string? Parameter, string? Label);
}
