using System.Globalization;
using System.Text;
using System.Text.Json;
using FairCut.Formats.Cells;

namespace FairCut.Formats.Writing;

/// <summary>A column of a table that is to be written.</summary>
/// <param name="Name">Its header.</param>
/// <param name="Type">That of its cells: string, int, decimal or bool.</param>
/// <param name="CellAt">The cell of a row, or null.</param>
internal sealed record OutputColumn(string Name, Type Type, Func<int, object?> CellAt)
{
    /// <summary>
    /// Whether its text goes back to the file that it came from, and so stays as it was, formulas and all.
    /// </summary>
    public bool IsVerbatim { get; init; }

    public static OutputColumn Of<T>(string name, Func<int, T> cellAt) =>
        new(name, Nullable.GetUnderlyingType(typeof(T)) ?? typeof(T), row => cellAt(row));
}

/// <summary>Writes any table in any <see cref="LabelFormat"/>, as UTF-8. The stream stays open.</summary>
internal sealed class TableWriter(Stream output, bool guardsFormulas)
{
    private const int BufferBytes = 1 << 16;

    /// <summary>A text as a cell of CSV or TSV.</summary>
    public string Cell(string text) => CellText.Quote(guardsFormulas ? Formulas.Guard(text) : text);

    public void Write(LabelFormat format, int rows, params OutputColumn[] columns)
    {
        switch (format)
        {
            case LabelFormat.Csv or LabelFormat.Tsv:
                char separator = format == LabelFormat.Csv ? ',' : '\t';
                WriteLines(separator, rows, columns,
                    string.Join(separator, columns.Select(column => CellText.Quote(column.Name))));
                break;
            case LabelFormat.Metis:
                WriteLines(' ', rows, columns, header: null);
                break;
            case LabelFormat.Json:
                WriteJson(rows, columns);
                break;
            case LabelFormat.Parquet:
                ParquetWriting.Write(output, rows, columns);
                break;
            default:
                throw new ArgumentOutOfRangeException(nameof(format));
        }
    }

    private void WriteLines(char separator, int rows, OutputColumn[] columns, string? header)
    {
        var encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        using var text = new StreamWriter(output, encoding, BufferBytes, leaveOpen: true);
        text.Write(header is null ? "" : header + '\n');
        for (int row = 0; row < rows; row++)
        {
            for (int index = 0; index < columns.Length; index++)
            {
                text.Write(TextOf(columns[index], row));
                text.Write(index + 1 < columns.Length ? separator : '\n');
            }
        }
    }

    private string? TextOf(OutputColumn column, int row) => column.CellAt(row) switch
    {
        string text => column.IsVerbatim ? CellText.Quote(text) : Cell(text),
        bool truth => truth ? "true" : "false",
        var number => Convert.ToString(number, CultureInfo.InvariantCulture),
    };

    private void WriteJson(int rows, OutputColumn[] columns)
    {
        using (var json = new Utf8JsonWriter(output, new JsonWriterOptions { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartArray();
            for (int row = 0; row < rows; row++)
            {
                json.WriteStartObject();
                Array.ForEach(columns, column => WriteProperty(json, column.Name, column.CellAt(row)));
                json.WriteEndObject();
                if (json.BytesPending >= BufferBytes)
                {
                    json.Flush();
                }
            }

            json.WriteEndArray();
        }

        output.WriteByte((byte)'\n');
    }

    private static void WriteProperty(Utf8JsonWriter json, string name, object? cell)
    {
        switch (cell)
        {
            case int or decimal:
                json.WriteNumber(name, Convert.ToDecimal(cell, CultureInfo.InvariantCulture));
                break;
            case bool truth:
                json.WriteBoolean(name, truth);
                break;
            default:
                json.WriteString(name, (string?)cell);
                break;
        }
    }
}
