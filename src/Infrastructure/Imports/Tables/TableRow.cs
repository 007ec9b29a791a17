namespace Sparhawk.Infrastructure.Imports.Tables;

/// <summary>A row of cells. <see cref="Fault"/> is set where the file's own syntax spoils it.</summary>
internal sealed record TableRow(int Number, IReadOnlyList<string> Cells, string? Fault = null)
{
    public bool IsBlank => Fault is null && Cells.All(string.IsNullOrWhiteSpace);

    /// <summary>The cell's text without its padding. Null for a blank cell, and beyond the row's end.</summary>
    public string? TextAt(int index)
    {
        if (index >= Cells.Count)
            return null;

        var text = Cells[index].Trim();
        return text is "" ? null : text;
    }
}
