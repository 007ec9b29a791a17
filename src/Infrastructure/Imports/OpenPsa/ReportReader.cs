namespace Sparhawk.Infrastructure.Imports.OpenPsa;

/// <summary>A report is one list, each sum-of-products a group, and each product a cut set.</summary>
internal sealed class ReportReader(XmlCursor xml, ImportContents into, Dictionary<string, double> fromImportance)
{
    private readonly ListBuilder list = new(xml.File.Name, ListKind.OpenPsa);
    private readonly List<string> sequences = [];

    public void Read()
    {
        for (var report = xml.Enter(); xml.NextChild(report); )
        {
            for (var results = xml.Reader.LocalName == "results" ? xml.Enter() : null; xml.NextChild(results); )
            {
                if (xml.Reader.LocalName == "sum-of-products")
                    ReadGroup();
                else if (xml.Reader.LocalName == "importance")
                    ReadImportance();
                else if (xml.Reader.LocalName == "initiating-event")
                    ReadSequences();
            }
        }
        xml.Finish();
        if (list.Groups.Count == 0)
            throw xml.File.Problem(null, "The report has no sum-of-products, so it holds no cut sets.");
        if (sequences.Where(name => list.FindGroup(name) is null).ToList() is [var first, ..] bare)
            into.Notes.Add(
                new(
                    xml.File.Name,
                    null,
                    $"{Text.Count(bare.Count, "sequence")}, such as {first}, have a value but no cut sets, and are not in the total."
                )
            );
        into.Lists.Add(list);
    }

    private string Phase() =>
        xml.Reader.GetAttribute("phase") is { } phase ? $"@{xml.Reader.GetAttribute("alignment")}.{phase}" : "";

    private void ReadSequences()
    {
        var (initiator, phase) = (xml.Attribute("name"), Phase());
        for (var parent = xml.Enter(); xml.NextChild(parent); )
        {
            if (xml.Number("value") > 0 && sequences.Count < ListBuilder.MostGroups)
                sequences.Add(Text.Tidy($"{initiator}:{xml.Attribute("name")}{phase}", ListBuilder.LongestName));
        }
    }

    private void ReadGroup()
    {
        var (initiator, phase, line, before) = (
            xml.Reader.GetAttribute("initiating-event"),
            Phase(),
            xml.Line,
            list.Count
        );
        var declared = xml.Number("products");
        // Sequences add up to a total. The phases of a mission would need their weights, which a report does not give.
        var group = list.AddGroup(
            $"{(initiator is null ? "" : initiator + ":")}{xml.Attribute("name")}{phase}",
            initiator is not null && phase is "",
            line
        );
        for (var parent = xml.Enter(); xml.NextChild(parent); )
        {
            if (xml.Reader.LocalName != "product")
                continue;
            var (probability, at) = (xml.Number("probability"), xml.Line);
            if (probability > 1)
                throw new BadInputException("probability", $"{probability} is above 1.");
            for (var product = xml.Enter(); xml.NextChild(product); )
                ReadLiteral();
            list.EndCutSet(group, at, probability);
        }
        if (declared is { } due && due != list.Count - before)
            throw xml.File.Problem(
                line,
                $"This group says that it has {due:N0} products, and holds {list.Count - before:N0}."
            );
    }

    private void ReadLiteral()
    {
        var success = xml.Reader.LocalName == "not";
        var negation = success ? xml.Enter() : null;
        if (success && !xml.NextChild(negation))
            throw new BadInputException("not", "holds no event.");
        var line = xml.Line;
        var name = EventName();
        if (list.AddEvent(name, success, line) is var known && known != name)
            throw xml.File.Problem(
                line,
                $"{Text.Quote(known)} and {Text.Quote(name)} differ only in letter case, which Sparhawk's names ignore. Rename one."
            );
        if (xml.NextChild(negation))
            throw new BadInputException("not", "holds more than one event.");
    }

    private void ReadImportance()
    {
        for (var parent = xml.Enter(); xml.NextChild(parent); )
        {
            if (xml.Number("probability") is { } value && fromImportance.Count < ListBuilder.MostEvents)
                fromImportance.TryAdd(Cells.EventName(EventName()), value);
        }
    }

    // A common-cause event is named by the members that it fails: [PumpOne+PumpTwo].
    private string EventName()
    {
        if (xml.Reader.LocalName == "basic-event")
            return xml.Attribute("name");
        if (xml.Reader.LocalName != "ccf-event")
            throw new BadInputException(xml.Reader.LocalName, "is not an event of a product.");
        var members = new List<string>();
        for (var parent = xml.Enter(); xml.NextChild(parent) && members.Count <= ListBuilder.LongestName; )
            members.Add(xml.Attribute("name"));
        return members.Count > 0
            ? $"[{string.Join('+', members.Order(StringComparer.Ordinal))}]"
            : throw new BadInputException("ccf-event", "has no members.");
    }
}
