using System.Text;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace Sparhawk.Tests.Suite.Imports;

/// <summary>Files as people, Windows and spreadsheets save them. Each must read as the clean file does.</summary>
public class TextVariantTests
{
    private static readonly Dictionary<string, Func<string, byte[]>> Variants = new()
    {
        ["clean"] = Encoding.UTF8.GetBytes,
        ["utf-8 with a mark"] = text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
        ["utf-16"] = text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text)],
        ["utf-16 big-endian"] = text =>
            [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(text)],
        ["utf-16 with no mark"] = Encoding.Unicode.GetBytes,
        ["utf-32"] = text => [.. Encoding.UTF32.Preamble, .. Encoding.UTF32.GetBytes(text)],
        ["windows-1252"] = Encoding.Latin1.GetBytes,
        ["crlf and ctrl-z"] = As(text => text.Replace("\n", "\r\n") + "\u001A"),
        ["cr"] = As(text => text.Replace("\n", "\r")),
        ["no last line end"] = As(text => text.TrimEnd('\n')),
        ["empty rows"] = As(text => "\n" + text.Replace("\n", "\n\n,,,\n")),
        ["a title"] = As(text => "Unit 2 export\nPrepared for review, March\n\n" + text),
        ["padding"] = As(text => Delimit(text, "  ,  ").Replace("\n", "  \n")),
        ["trailing commas"] = As(text => text.Replace("\n", ",,\n")),
        ["lower case"] = As(text => text.ToLowerInvariant()),
        ["upper case"] = As(text => text.ToUpperInvariant()),
        ["tabs"] = As(text => Delimit(text, "\t")),
        ["semicolons and decimal commas"] = As(text => Regex.Replace(Delimit(text, ";"), @"(?<=\d)\.(?=\d)", ",")),
        ["a sep line"] = As(text => "sep=;\n" + Delimit(text, ";")),
        ["other numerals"] = As(text =>
            text.Replace("E-00", "e-").Replace("0.02,", "2.000E-002,").Replace("3E-3", "0.3%")
        ),
    };

    public static TheoryData<string> Names => [.. Variants.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Spreadsheets(string variant) =>
        CheckTables(
            Samples.Read([.. Samples.Tables.Select(file => (file.Name, Variants[variant](Samples.TextOf(file.Name))))]),
            "cuts.csv"
        );

    [Theory]
    [InlineData("windows-1251", "Насос стоит")]
    [InlineData("iso-8859-2", "Čerpadlo stojí")]
    [InlineData("shift_jis", "ポンプ停止")]
    [InlineData("windows-1252", "Pompe arrêtée")]
    public void Xml_in_the_code_page_that_it_declares(string codePage, string label)
    {
        var declared = Samples.TextOf("model.xml").Replace("?>", $" encoding=\"{codePage}\"?>");
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage)!;
        var model = Samples.Read(("model.xml", encoding.GetBytes(declared.Replace("The pump stops", label))));
        Assert.Equal(label, model.Catalog.Find("Pump")!.Description);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Mar_d(string variant)
    {
        var model = Samples.Read([
            .. Samples.Mini.Select(file =>
                (
                    file.Name,
                    file.Name == "MINI.BEN" && !variant.StartsWith("utf")
                        ? file.Bytes
                        : Variants[variant](Samples.TextOf(file.Name))
                )
            ),
        ]);
        Close(
            (2 * Union(1e-7, 4.2e-5)) + (2 * Union(0.01 * 0.996 * 0.04 / 1.039, 1e-3)) + (0.1 * Union(8e-7, 1e-7)),
            model.Quantify("MINI.SQC", Basis.Working).Total
        );
        Assert.Equal(
            [0.004, 0.021, 0.0385],
            model.View.Active().Select(analysis => Math.Round(analysis.Hep!.Value, 4))
        );
        Assert.Equal(
            (10, 1, 8.408e-5),
            (model.Catalog.Events.Length, model.View.Case.Substitutions.Length, model.Catalog.Sequences[0].StoredValue)
        );
        Assert.Equal("Pump fails, train A", model.Catalog.Find("PUMP")!.Description, ignoreCase: true);
        Assert.Empty(model.Notes);
    }

    [Fact]
    public void A_workbook_with_all_three_tables_a_title_and_real_numbers()
    {
        using var workbook = new XLWorkbook();
        workbook.AddWorksheet("Read me").Cell(1, 1).Value = "Events";
        foreach (var (name, _) in Samples.Tables)
        {
            var sheet = workbook.AddWorksheet(name);
            sheet.Cell(1, 2).Value = "A title";
            foreach (var (r, line) in Delimit(Samples.TextOf(name), "\t").Replace("\"", "").Split('\n').Index())
            {
                foreach (var (c, cell) in line.Split('\t').Index())
                    sheet.Cell(r + 3, c + 2).Value = double.TryParse(cell, out var number) ? number : cell;
            }
        }
        using var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        CheckTables(Samples.Read(("all.xlsx", bytes.ToArray())), "all.xlsx");

        workbook.Worksheet("cuts.csv").Cell(4, 2).Value = new DateTime(2002, 2, 2);
        workbook.SaveAs(bytes);
        Assert.Contains(
            "[cuts.csv], line 4: row: has a cell that Excel has turned into a date",
            Assert.Throws<BadFileException>(() => Samples.Read(("all.xlsx", bytes.ToArray()))).Message
        );
    }

    [Theory]
    [InlineData("Events\nFAN, DAMPER\n/FAN FEED-XHE-1")]
    [InlineData("Event 1,Event 2,Event 3\nFAN,DAMPER,\n/FAN,,FEED-XHE-1")]
    [InlineData("Events\nGroup\tEvents\nG\t\"FAN,DAMPER\"\nG\t/FAN*FEED-XHE-1")]
    [InlineData("group,events\nG,FAN,DAMPER\ngroup,events\nG,/FAN,FEED-XHE-1")]
    public void Cut_sets_in_each_layout(string table) =>
        Close(
            Union(0.02 * 3e-3, 0.98 * 0.05),
            Samples
                .Read(Samples.Fixture("events.csv"), Samples.Utf8("c.txt", table))
                .Quantify("c.txt", Basis.Imported)
                .Total
        );

    [Theory]
    [InlineData(
        "name,probability\nA,0,02\nB,often\nC,1.5\n,0.1\nD,\nE,0.1\ne,0.2\nF,-0.1",
        "2 more cells; 3 not a number; 4 above 1; 5 blank; 6 no value; 8 another value in row 7; 9 negative"
    )]
    [InlineData(
        "name,probability,description\nA,0,02\nB,0.1,\"Never closed\nC,0.2,Swallowed",
        "2 decimal comma; 3 not closed"
    )]
    [InlineData("name;probability;initiator\nA;1,234;yes", "2 could be 1.234 or 1234")]
    [InlineData(
        "hfe,part,psf,level\nA,action,stress,severe\nB,acting,stress,high\n"
            + "A,action,complexity,obvious diagnosis\nA B,action,stress,high\nC,action,stress,high\n"
            + "C,action,stress,extreme",
        "2 not a level; 3 not one of; 4 diagnosis only; 5 not an event name; 7 rated otherwise in row 6"
    )]
    [InlineData("events\nA * B\nB * a\nA + B\nC * /C", "3 already in row 2; 4 is no event; 5 both fails and succeeds")]
    [InlineData("name,probability,prob\nA,0.1,0.2", "1 there twice")]
    public void All_of_a_files_problems_are_reported_together_by_row(string table, string expected)
    {
        var problems = Assert.Throws<BadFileException>(() => Samples.Read(Samples.Utf8("t.csv", table))).Problems;
        Assert.Equal(
            expected.Split("; ").Select(item => int.Parse(item[..1])),
            problems.Select(problem => problem.Line!.Value)
        );
        foreach (var (item, problem) in expected.Split("; ").Zip(problems))
            Assert.Contains(item[2..], problem.Message);
    }

    [Fact]
    public void An_assumed_code_page_is_mentioned() =>
        Assert.Contains(
            "Windows-1252",
            Samples.Read(("e.csv", Encoding.Latin1.GetBytes(Samples.TextOf("events.csv")))).Notes.Single().Message
        );

    [Theory]
    [InlineData(1251, "Насос стоит")]
    [InlineData(932, "ポンプ停止")]
    [InlineData(936, "水泵停止")]
    [InlineData(949, "펌프 정지")]
    [InlineData(65001, "Pompe arrêtée")]
    public void Text_in_another_code_page_or_in_two_is_refused_by_its_line(int codePage, string words)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.UTF8;
        foreach (
            var (name, header, tail) in new[]
            {
                ("e.csv", "name,probability,description\nA,0.1,", "\nB,0.1,40 °C"),
                ("P.BED", "P =\nA, ", ", P\nB, 40 °C, P"),
            }
        )
        {
            var problem = Assert
                .Throws<BadFileException>(() =>
                    Samples.Read((name, [.. encoding.GetBytes(header + words), .. Encoding.Latin1.GetBytes(tail)]))
                )
                .Problems.Single();
            Assert.Equal((2, true), (problem.Line, problem.Message.EndsWith("Save it as UTF-8.")));
        }
    }

    [Fact]
    public void Western_text_that_is_dense_with_accents_is_still_read()
    {
        const string Words = "«\u00A0Été\u00A0» inspeção määräys ±2 °C ···· Größe";
        Assert.Equal(
            Words,
            Samples
                .Read(("e.csv", Encoding.Latin1.GetBytes($"name,probability,description\nA,0.1,{Words}")))
                .Catalog.Find("A")!
                .Description
        );
    }

    private static Func<string, byte[]> As(Func<string, string> change) => text => Encoding.UTF8.GetBytes(change(text));

    private static string Delimit(string text, string delimiter) =>
        Regex.Replace(text, "\"[^\"]*\"|,", match => match.Value == "," ? delimiter : match.Value);

    private static void CheckTables(FileAudit model, string list)
    {
        // FEED is 0.01 × 2 × 2 + 0.001 × 10, and VENT is 0.001 × 5.
        Assert.Equal([0.05, 0.005], model.View.Active().Select(analysis => analysis.Hep));
        Close(Union(0.02 * 0.05, 3e-3 * 0.005) + (0.02 * 0.95 * 0.005), model.Quantify(list, Basis.Working).Total);
        Assert.Equal(
            "Alarms, noise and 40 °C",
            model.View.Active().First().Worksheet.Ratings[0].Justification!.Value,
            ignoreCase: true
        );
        Assert.Equal("Fan stops, train É", model.Catalog.Find("FAN")!.Description, ignoreCase: true);
    }
}
