namespace Sparhawk.Infrastructure.Imports.Tables;

/// <summary>Reads the rows of one kind of table.</summary>
internal interface ITableReader
{
    void Add(TableRow row);

    /// <summary>Adds what the rows said to the upload's contents.</summary>
    void Finish();
}
