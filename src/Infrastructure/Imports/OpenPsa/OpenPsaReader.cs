using System.Xml;

namespace Sparhawk.Infrastructure.Imports.OpenPsa;

/// <summary>Open-PSA reports and model files, streamed with DTDs off.</summary>
internal sealed class OpenPsaReader(ImportContents into)
{
    private const string Format = "an Open-PSA report or model";

    private readonly ModelData model = new();
    private readonly Dictionary<string, double> fromImportance = new(StringComparer.OrdinalIgnoreCase);

    public void Read(InputFile file)
    {
        using var xml = new XmlCursor(file);
        try
        {
            while (xml.Next() && xml.Reader.NodeType != XmlNodeType.Element) { }
            if (xml.Reader.LocalName == "report")
                new ReportReader(xml, into, fromImportance).Read();
            else if (xml.Reader.LocalName == "opsa-mef")
                model.Read(xml, into);
            else if (file.InZip || xml.Reader.LocalName == "scram")
                into.Skipped.Add(file.Name);
            else
                throw file.IsNot(
                    Format,
                    xml.Line,
                    $"its root is {Text.Quote(xml.Reader.LocalName)}, not report or opsa-mef."
                );
        }
        catch (XmlException e) when (e.Message.Contains("DTD"))
        {
            var line = TextFile
                .Lines(file, countsAsProgress: false)
                .Take(1_000)
                .FirstOrDefault(l => l.Text.Contains("<!DOCTYPE", StringComparison.OrdinalIgnoreCase))
                .Number;
            throw new BadFileException(
                file.Name,
                Math.Max(1, line),
                "XML with a DTD (<!DOCTYPE>) is refused, since one can read other files or expand without end. Remove it.",
                FileFault.WrongFormat
            );
        }
        catch (XmlException e)
        {
            throw xml.SawRoot
                ? file.Problem(e.LineNumber, $"The XML is malformed or was cut short (truncated). {e.Message}")
                : file.IsNot(Format, Math.Max(1, e.LineNumber), $"it is not XML. {e.Message}");
        }
        catch (BadInputException e)
        {
            throw file.Problem(xml.Line, e.Message);
        }
    }

    /// <summary>Joins the files' values. A model's own has more digits than the report's importance section, so it comes first.</summary>
    public void Finish()
    {
        var defined = model.Events().ToList();
        var valued = defined
            .Where(e => e.Probability is not null)
            .Select(e => e.Name)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        into.Events.AddRange(defined);
        into.Events.AddRange(
            fromImportance
                .Where(pair => !valued.Contains(pair.Key))
                .Select(pair => new BasicEvent(pair.Key, pair.Value))
        );
    }
}
