namespace Sparhawk.Tests.Suite.Records.Independent;

/// <summary>
/// A case on the signed basis, after some events. It knows cut sets of failures, with no initiator and no stand-in.
/// </summary>
/// <param name="read">Reads an entry of the dossier.</param>
internal sealed class ReplayedCase(List<JsonNode> events, Func<string, byte[]> read)
{
    /// <summary>A conditional HEP is (1 + (n − 1) × HEP) / n.</summary>
    private static readonly Dictionary<string, double> Divisors = new()
    {
        ["low"] = 20,
        ["moderate"] = 7,
        ["high"] = 2,
        ["complete"] = 1,
    };

    public JsonNode Settings =>
        events.Last(stored => stored.Is("case-opened", "case-settings-changed", "base-taken-up")).Data()["settings"]!;

    public double TotalOf(string listName)
    {
        var list = FindList(listName);
        var values = JsonNode.Parse(read($"lists/{list.Text("valuesHash")}"))!.AsArray();
        var counted = list["counted"]?.Texts("groups");

        double total = 0;
        foreach (var group in ReadCutSets(list).GroupBy(cutSet => cutSet.Group, cutSet => cutSet.Events))
        {
            var counts = counted?.Contains(group.Key.Text("name")) ?? group.Key.Flag("inTotal");
            if (!counts)
                continue;

            var probabilities = group.Select(indexes => ValueOf([.. indexes.Select(index => values[index]!)]));
            total += Union([.. probabilities]);
        }
        return total;
    }

    private static string CombinationOf(IEnumerable<string> hfes) => string.Join(' ', hfes.Order());

    private JsonNode FindList(string name)
    {
        JsonNode? list = null;
        foreach (var data in events.Select(StoredEvents.Data))
        {
            var lists = (data["model"] ?? data)["lists"]?.AsArray() ?? [];
            list = lists.FirstOrDefault(entry => entry!.Text("name") == name)?.DeepClone() ?? list;
            if (data["counted"] is { } counted && data.Text("list") == name)
                list!["counted"] = counted.DeepClone();
        }
        return list!;
    }

    private IEnumerable<(JsonNode Group, IEnumerable<int> Events)> ReadCutSets(JsonNode list)
    {
        using var reader = new BinaryReader(new MemoryStream(read($"lists/{list.Text("cutSetsHash")}")));
        int[] ReadIntegers(int count) => [.. Enumerable.Range(0, count).Select(_ => reader.ReadInt32())];

        var header = JsonNode.Parse(reader.ReadBytes(reader.Read7BitEncodedInt()))!;
        var groupOf = ReadIntegers(header.Whole("cutSets"));
        var starts = ReadIntegers(header.Whole("cutSets") + 1);
        var literals = ReadIntegers(header.Whole("literals"));

        var groups = header.List("groups");
        foreach (var (cutSet, group) in groupOf.Index())
            yield return (groups[group], literals[starts[cutSet]..starts[cutSet + 1]].Select(literal => literal / 2));
    }

    private double ValueOf(List<JsonNode> cutSet)
    {
        var hfes = cutSet.FindAll(basicEvent => basicEvent.Text("name").Contains("-XHE-"));
        var names = hfes.ConvertAll(hfe => hfe.Text("name"));
        var factors = hfes.ConvertAll(hfe => FactorOf(hfe, names));

        var joint = factors.Aggregate(1.0, (product, factor) => product * factor);
        if (factors.Count > 1 && !Waived().Contains(CombinationOf(names)))
            joint = Math.Max(joint, Math.Min(Settings.Number("jointFloor"), factors.Min()));

        return cutSet.Except(hfes).Aggregate(joint, (product, hardware) => product * hardware.Number("probability"));
    }

    private double FactorOf(JsonNode hfe, List<string> failed)
    {
        if (FindSigned(hfe.Text("name")) is not { } signed)
            return hfe.Number("probability");

        var applying = signed.Dependences.Where(link => failed.Contains(link.Key) && link.Value != "zero");
        var conditional = applying.Select(link => Divisors[link.Value]).Select(n => (1 + ((n - 1) * signed.Hep)) / n);
        return conditional.Append(signed.Hep).Max();
    }

    private ReplayedAnalysis? FindSigned(string hfe)
    {
        var stream = events.FindAll(stored => stored.Hfe() == hfe);
        var own = stream.FindLastIndex(stored => stored.Is("signed-off", "withdrawn"));
        if (own >= 0 && stream[own].Is("signed-off"))
            return new ReplayedAnalysis(stream[..own]);

        var signature = stream.FindLast(stored => stored.Is("analysis-inherited"))?.Data()["signature"];
        if (signature is null)
            return null;

        var proof = read($"signatures/{signature["signed"]!["seal"]!.Text("contentHash")}.json");
        return new ReplayedAnalysis([.. JsonNode.Parse(proof)!.AsArray().OfType<JsonNode>()]);
    }

    private HashSet<string> Waived()
    {
        HashSet<string> waived = [];
        foreach (var stored in events)
        {
            var data = stored.Data();
            if (stored.Is("base-copied", "base-taken-up"))
            {
                var accepted = (data["choices"] ?? data)
                    .List("waivers")
                    .Where(waiver => waiver["acceptedBy"] is not null);
                waived = [.. accepted.Select(waiver => CombinationOf(waiver.Texts("hfes")))];
            }

            if (stored.Is("joint-waiver-accepted"))
                waived.Add(CombinationOf(data.Texts("hfes")));
            if (stored.Is("joint-waiver-revoked"))
                waived.Remove(CombinationOf(data.Texts("hfes")));
        }
        return waived;
    }
}
