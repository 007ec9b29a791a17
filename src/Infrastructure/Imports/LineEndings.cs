using System.Numerics;
using System.Runtime.InteropServices;

namespace Sparhawk.Infrastructure.Imports;

/// <summary>Counts line endings, of which CR, LF and CR LF are each one.</summary>
internal static class LineEndings
{
    /// <param name="afterReturn">Whether a CR came just before the text, and has been counted.</param>
    public static int Count(ReadOnlySpan<char> text, bool afterReturn)
    {
        var feeds = text.Count('\n');
        if (afterReturn && text.StartsWith('\n'))
            feeds--;

        var returns = text.Count('\r');
        if (returns == 0)
            return feeds;

        return feeds + returns - CountPairs(text);
    }

    // Counting "\r\n" as a substring would start a new search at every line, and a file may have gigabytes of them.
    private static int CountPairs(ReadOnlySpan<char> text)
    {
        var codes = MemoryMarshal.Cast<char, ushort>(text);
        var returns = new Vector<ushort>('\r');
        var feeds = new Vector<ushort>('\n');
        var width = Vector<ushort>.Count;

        var pairs = 0;
        var at = 0;
        while (at + width < codes.Length)
        {
            var isReturn = Vector.Equals(new Vector<ushort>(codes[at..]), returns);
            var nextIsFeed = Vector.Equals(new Vector<ushort>(codes[(at + 1)..]), feeds);
            pairs += Vector.CountWhereAllBitsSet(isReturn & nextIsFeed);
            at += width;
        }

        return pairs + text[at..].Count("\r\n");
    }
}
