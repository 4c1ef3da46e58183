using System.Text;
using Congener.Acquisition.Text;
using Congener.Metrology;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Congener.Acquisition.InstrumentFiles.Aia;

internal enum NetCdfType
{
    Byte = 1,
    Char = 2,
    Short = 3,
    Int = 4,
    Float = 5,
    Double = 6,
}

/// <summary>
/// A netCDF classic file (versions 1 and 2). Every count is checked against the bytes at hand before it is used.
/// </summary>
internal sealed class NetCdf
{
    public const int DimensionTag = 10, VariableTag = 11, AttributeTag = 12;
    private const int MostItems = 4096;

    private readonly ReadOnlyMemory<byte> bytes;
    private readonly Dictionary<string, byte[]> attributes;
    private readonly Dictionary<string, Variable> variables = new(StringComparer.OrdinalIgnoreCase);
    private readonly long recordBytes;
    private readonly long records;
    private int position = 4;

    public NetCdf(ReadOnlyMemory<byte> file)
    {
        bytes = file;
        var statedRecords = ReadInt32BigEndian(Take(4));
        var dimensions = new int[ListLength(DimensionTag)];
        for (var i = 0; i < dimensions.Length; i++)
        {
            NextName();
            dimensions[i] = NextCount();
        }

        attributes = NextAttributes();
        for (var left = ListLength(VariableTag); left > 0; left--)
        {
            variables[NextName()] = NextVariable(dimensions);
        }

        // Records are padded to whole words, unless they hold a single variable.
        var interleaved = variables.Values.Where(variable => variable.InRecords).ToList();
        recordBytes = interleaved is [var only] ? only.Bytes : interleaved.Sum(variable => Padded(variable.Bytes));

        // A file written as a stream has -1 for its count of records.
        records = statedRecords >= 0 || recordBytes == 0
            ? Math.Max(0, statedRecords)
            : Math.Max(0, (file.Length - interleaved.Min(variable => variable.Offset)) / recordBytes);
    }

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [(byte)'C', (byte)'D', (byte)'F', 1 or 2, ..];

    public static long Padded(long length) => (length + 3) & ~3;

    public bool Has(string variable) => variables.ContainsKey(variable);

    /// <summary>A global text attribute; empty if absent.</summary>
    public string Attribute(string name) => TextOf(attributes.GetValueOrDefault(name));

    /// <summary>A global text attribute as each code page has it, the likeliest first.</summary>
    public IEnumerable<string> Readings(string name) => TextDecoding.Readings(attributes.GetValueOrDefault(name, []));

    /// <summary>A variable's text attribute, else the global one of that name.</summary>
    public string Attribute(string variable, string name) =>
        variables.GetValueOrDefault(variable)?.Attributes.GetValueOrDefault(name) is { } own ? TextOf(own) : Attribute(name);

    /// <summary>A variable's values, with NaN for those never written; empty if absent.</summary>
    public double[] Numbers(string name)
    {
        if (!variables.TryGetValue(name, out var variable) || variable.Type == NetCdfType.Char)
        {
            return [];
        }

        var data = Data(variable);
        var size = SizeOf(variable.Type);
        FileLimits.Check(data.Length / size, FileLimits.Points, "points in a channel");
        var numbers = new double[data.Length / size];
        for (var i = 0; i < numbers.Length; i++)
        {
            var item = data[(i * size)..];
            var number = variable.Type switch
            {
                NetCdfType.Float => ReadSingleBigEndian(item),
                NetCdfType.Double => ReadDoubleBigEndian(item),
                NetCdfType.Int => ReadInt32BigEndian(item),
                NetCdfType.Short => ReadInt16BigEndian(item),
                _ => (sbyte)item[0],
            };

            // The library fills unwritten floats with 9.97e36.
            numbers[i] = number > 9.9e36 ? double.NaN : number;
        }

        return numbers;
    }

    /// <summary>The rows of a character variable; empty if absent.</summary>
    public string[] Texts(string name)
    {
        if (!variables.TryGetValue(name, out var variable) || variable.Type != NetCdfType.Char)
        {
            return [];
        }

        var data = Data(variable);
        FileLimits.Check(data.Length / variable.RowLength, FileLimits.Peaks, "peaks in a table");
        var texts = new string[data.Length / variable.RowLength];
        for (var i = 0; i < texts.Length; i++)
        {
            texts[i] = TextOf(data.Slice(i * variable.RowLength, variable.RowLength));
        }

        return texts;
    }

    private static string TextOf(ReadOnlySpan<byte> text) => TextDecoding.Decode(BeforeZero(text)).Trim();

    private static ReadOnlySpan<byte> BeforeZero(ReadOnlySpan<byte> text) =>
        text.IndexOf((byte)0) is >= 0 and var end ? text[..end] : text;

    private static int SizeOf(NetCdfType type) => type switch
    {
        NetCdfType.Byte or NetCdfType.Char => 1,
        NetCdfType.Short => 2,
        NetCdfType.Int or NetCdfType.Float => 4,
        NetCdfType.Double => 8,
        _ => throw Damaged(),
    };

    private static BadInputException Damaged() => new("the AIA file's netCDF header is damaged.");

    private ReadOnlySpan<byte> Data(Variable variable)
    {
        if (!variable.InRecords)
        {
            return Slice(variable.Offset, variable.Bytes);
        }

        if (records == 0)
        {
            return [];
        }

        var all = Slice(
            variable.Offset, ((Math.Min(records, bytes.Length + 1L) - 1) * Math.Min(recordBytes, bytes.Length)) + variable.Bytes);
        var gathered = new byte[records * variable.Bytes];
        for (var i = 0; i < records; i++)
        {
            all.Slice((int)(i * recordBytes), (int)variable.Bytes).CopyTo(gathered.AsSpan((int)(i * variable.Bytes)));
        }

        return gathered;
    }

    private Variable NextVariable(int[] dimensions)
    {
        var rank = NextCount();
        var (inRecords, items, rowLength) = (false, 1L, 1);
        for (var i = 0; i < rank; i++)
        {
            var length = NextCount() is var id && id < dimensions.Length ? dimensions[id] : throw Damaged();
            inRecords |= length == 0;
            rowLength = Math.Max(1, length);
            items = Math.Min(items * rowLength, int.MaxValue);
        }

        var own = NextAttributes();
        var type = (NetCdfType)NextCount();

        // The stated size follows from the shape, and some writers get it wrong.
        Take(4);
        var offset = bytes.Span[3] == 2 ? ReadInt64BigEndian(Take(8)) : NextCount();
        return new Variable(type, inRecords, items * SizeOf(type), rowLength, offset, own);
    }

    private Dictionary<string, byte[]> NextAttributes()
    {
        var found = new Dictionary<string, byte[]>(StringComparer.OrdinalIgnoreCase);
        for (var left = ListLength(AttributeTag); left > 0; left--)
        {
            var name = NextName();
            var type = (NetCdfType)NextCount();
            var value = Take((long)NextCount() * SizeOf(type));
            if (type == NetCdfType.Char)
            {
                found[name] = BeforeZero(value).ToArray();
            }
        }

        return found;
    }

    private int ListLength(int tag)
    {
        var (found, length) = (NextCount(), NextCount());
        return (found == tag || length == 0) && length <= MostItems ? length : throw Damaged();
    }

    private string NextName() => Encoding.Latin1.GetString(Take(NextCount())).TrimEnd('\0');

    private int NextCount() => ReadInt32BigEndian(Take(4)) is >= 0 and var count ? count : throw Damaged();

    private ReadOnlySpan<byte> Take(long length)
    {
        var taken = Slice(position, length);
        position += (int)Padded(length);
        return taken;
    }

    private ReadOnlySpan<byte> Slice(long offset, long length) => offset >= 0 && length <= bytes.Length - offset
        ? bytes.Span.Slice((int)offset, (int)length)
        : throw new BadInputException("the AIA file is cut short: its header describes more data than it holds.");

    /// <param name="Bytes">Of the whole variable, or of its share of one record.</param>
    private sealed record Variable(
        NetCdfType Type, bool InRecords, long Bytes, int RowLength, long Offset, Dictionary<string, byte[]> Attributes);
}
