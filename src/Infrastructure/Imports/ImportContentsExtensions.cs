namespace Sparhawk.Infrastructure.Imports;

internal static class ImportContentsExtensions
{
    // An event's description, its value and its notes can each come from a file of their own.
    private const int EntriesPerEvent = 3;

    /// <summary>Adds what a line of a file says about a basic event, within the limit for an upload.</summary>
    public static void AddEvent(this ImportContents into, BasicEvent basicEvent, InputFile file, int line)
    {
        if (into.Events.Count >= EntriesPerEvent * ListBuilder.MostEvents)
            throw file.TooLarge(line, $"An upload may describe {ListBuilder.MostEvents:N0} basic events.");

        into.Events.Add(basicEvent);
    }
}
