using System.Globalization;
using System.Text;
using ExcelDataReader;
using FairCut.Formats.Bytes;
using FairCut.Options;

namespace FairCut.Formats.Containers;

/// <summary>The rows of one sheet of an Excel workbook.</summary>
internal static class WorkbookCells
{
    /// <summary>Every cell up to the farthest takes time, even an empty one. A file that fills this many is far larger.</summary>
    private const long MostEmptyCells = 5_000_000;

    public static IEnumerable<object?[]> Read(Stream file, string? sheet)
    {
        bool isStrict = file.ReadByte() == 'P' && IsStrict(file);
        file.Position = 0;

        // ExcelDataReader asks for Windows-1252 as it starts, whatever the workbook holds.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var reader = ExcelReaderFactory.CreateReader(file, new ExcelReaderConfiguration { LeaveOpen = true });
        for (string chosen = ChooseSheet(reader, sheet); reader.Name != chosen;)
        {
            reader.NextResult();
        }

        if (isStrict && reader.RowCount == 0)
        {
            throw new InvalidDataException(
                "it is a Strict Open XML workbook, which cannot be read; save it as an ordinary .xlsx, or as CSV");
        }

        if ((long)reader.RowCount * reader.FieldCount > MostEmptyCells + Limits.ExpansionRatio * file.Length)
        {
            throw new InvalidDataException(
                $"the sheet reaches to row {reader.RowCount} and column {reader.FieldCount}, and is nearly empty; "
                + "delete the unused rows and columns, or save it as CSV");
        }

        while (reader.Read())
        {
            int width = reader.FieldCount;
            while (width > 0 && reader.IsDBNull(width - 1))
            {
                width--;
            }

            yield return width == 0 ? [] : [.. Enumerable.Range(0, width).Select(column => CellAt(reader, column))];
        }
    }

    // ExcelDataReader finds no cells in that dialect, and does not say so.
    private static bool IsStrict(Stream file)
    {
        using var archive = Zip.Open(file);
        using var workbook = archive.GetEntry("xl/workbook.xml")?.Open() ?? Stream.Null;
        var start = new byte[1000];
        workbook.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start.AsSpan().IndexOf("purl.oclc.org/ooxml"u8) >= 0;
    }

    private static string ChooseSheet(IExcelDataReader reader, string? wanted)
    {
        var sheets = new List<(string Name, bool IsTable)>();
        do
        {
            sheets.Add((reader.Name, reader is { VisibleState: "visible", FieldCount: > 1, RowCount: > 0 }));
        }
        while (reader.NextResult());
        reader.Reset();

        if (wanted is not null)
        {
            return sheets.Find(sheet => sheet.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase)).Name
                ?? throw new InvalidDataException(
                    $"it has no sheet '{wanted}', only {string.Join(", ", sheets.Select(sheet => Input.Show(sheet.Name)))}");
        }

        var tables = sheets.FindAll(sheet => sheet.IsTable).ConvertAll(sheet => sheet.Name);
        if (tables.Count > 1)
        {
            throw new InvalidDataException(
                $"it has tables on the sheets {Input.ShowAll(tables)}; choose one with {Opt.Sheet}");
        }

        return tables.Count > 0 ? tables[0] : sheets[0].Name;
    }

    private static object? CellAt(IExcelDataReader reader, int column) => reader.GetValue(column) switch
    {
        string text => text.Trim(),

        // A number under a format such as 000 is an id whose zeros the person sees.
        double number when double.IsInteger(number)
            && reader.GetNumberFormatString(column) is { Length: > 1 } format && format.All(c => c == '0') =>
            number.ToString(format, CultureInfo.InvariantCulture),
        var value => value,
    };
}
