using System.Runtime.InteropServices;

namespace Sparhawk.Domain.CutSets;

/// <summary>A set of cells that costs only what is put into it, however many cells the list has.</summary>
internal sealed class TouchedCells(int cellsOfList)
{
    private readonly bool[] isTouched = new bool[cellsOfList];
    private readonly List<int> cells = [];

    public ReadOnlySpan<int> Cells => CollectionsMarshal.AsSpan(cells);

    public void Add(int cell)
    {
        if (isTouched[cell])
            return;

        isTouched[cell] = true;
        cells.Add(cell);
    }

    public void Clear()
    {
        foreach (var cell in cells)
            isTouched[cell] = false;
        cells.Clear();
    }
}
