using System.Xml;

namespace Sparhawk.Infrastructure.Imports.OpenPsa;

/// <summary>An <see cref="XmlReader"/> whose memory is bounded: no node may be huge, and no nesting deep.</summary>
internal sealed class XmlCursor : IDisposable
{
    private const int LargestNode = 16 << 20,
        Deepest = 1_000;

    private readonly IXmlLineInfo position;
    private long sinceNode;
    private bool started;

    public XmlCursor(InputFile file)
    {
        File = file;
        var watched = file with
        {
            Open = counts => !counts ? file.Open(false) : new WatchedStream(file.Open(true), block =>
                    {
                        if ((sinceNode += block.Length) > LargestNode)
                            throw file.Problem(
                                started ? Line : 1,
                                $"One XML node is larger than {LargestNode >> 20} MiB."
                            );
                    }),
        };
        Reader = XmlReader.Create(
            new TextFile(watched, limitLines: false),
            new XmlReaderSettings
            {
                DtdProcessing = DtdProcessing.Prohibit,
                XmlResolver = null,
                IgnoreWhitespace = true,
                IgnoreComments = true,
                IgnoreProcessingInstructions = true,
                CloseInput = true,
            }
        );
        (position, started) = ((IXmlLineInfo)Reader, true);
    }

    public InputFile File { get; }

    public XmlReader Reader { get; }

    public int Line => position.LineNumber;

    public bool SawRoot { get; private set; }

    public bool Next()
    {
        sinceNode = 0;
        if (!Reader.Read())
            return false;
        SawRoot |= Reader.NodeType == XmlNodeType.Element;
        return Reader.Depth <= Deepest
            ? true
            : throw File.Problem(Line, $"The XML is nested more than {Deepest:N0} deep.");
    }

    /// <summary>The depth to pass to <see cref="NextChild"/> for the current element, or null if it is empty.</summary>
    public int? Enter() => Reader.IsEmptyElement ? null : Reader.Depth;

    /// <summary>Moves to the next child element, past whatever is left of the last one.</summary>
    public bool NextChild(int? parent)
    {
        while (parent is { } depth && Next() && Reader.Depth > depth)
        {
            if (Reader.NodeType == XmlNodeType.Element && Reader.Depth == depth + 1)
                return true;
        }
        return false;
    }

    /// <summary>Reads on to the end of the file, where a second root or a truncation would show.</summary>
    public void Finish()
    {
        while (Next()) { }
    }

    public string Attribute(string name) =>
        Reader.GetAttribute(name) is { Length: > 0 } value
            ? value
            : throw new BadInputException(Reader.LocalName, $"has no {name}.");

    public double? Number(string name) =>
        Reader.GetAttribute(name) switch
        {
            null => null,
            var text
                when double.TryParse(text, System.Globalization.NumberStyles.Float, null, out var value)
                    && value >= 0
                    && double.IsFinite(value) => value,
            var text => Cells.RequiredNumber(text, name),
        };

    public void Dispose() => Reader.Dispose();
}
