namespace Sparhawk.Infrastructure.Imports.Saphire;

internal enum RowKind
{
    Data,
    Comment,
    EndOfBlock,
}

internal sealed record MarDRow(int Line, RowKind Kind, IReadOnlyList<string> Fields)
{
    /// <summary>Empty beyond the row's end.</summary>
    public string this[int index] => index < Fields.Count ? Fields[index] : "";

    /// <summary>Leaves out the empty fields that a spreadsheet pads a row with.</summary>
    public int Width
    {
        get
        {
            var width = Fields.Count;
            while (width > 0 && Fields[width - 1] is "")
                width--;

            return width;
        }
    }
}
