using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Congener.Acquisition.InstrumentFiles.Aia;

/// <summary>Builds a netCDF classic file of fixed-size variables.</summary>
internal sealed class NetCdfWriter
{
    private readonly List<(string Name, int Length)> dimensions = [];
    private readonly List<(string Name, string Value)> attributes = [];
    private readonly List<Variable> variables = [];

    /// <returns>The dimension's id.</returns>
    public int Dimension(string name, int length)
    {
        dimensions.Add((name, length));
        return dimensions.Count - 1;
    }

    public void Attribute(string name, string value) => attributes.Add((name, value));

    public void Numbers(string name, NetCdfType type, int[] shape, double[] values, params (string Name, string Value)[] own)
    {
        var data = new byte[values.Length * (type == NetCdfType.Double ? sizeof(double) : sizeof(float))];
        for (var i = 0; i < values.Length; i++)
        {
            if (type == NetCdfType.Double)
            {
                WriteDoubleBigEndian(data.AsSpan(i * sizeof(double)), values[i]);
            }
            else
            {
                WriteSingleBigEndian(data.AsSpan(i * sizeof(float)), (float)values[i]);
            }
        }

        variables.Add(new Variable(name, type, shape, data, own));
    }

    /// <summary>Each text is cut, between characters, to leave room for its closing zero.</summary>
    public void Texts(string name, int rows, int width, string[] texts)
    {
        var length = dimensions[width].Length;
        var data = new byte[texts.Length * length];
        for (var i = 0; i < texts.Length; i++)
        {
            System.Text.Unicode.Utf8.FromUtf16(texts[i], data.AsSpan(i * length, length - 1), out _, out _);
        }

        variables.Add(new Variable(name, NetCdfType.Char, [rows, width], data, []));
    }

    public byte[] ToBytes()
    {
        // The header holds the offsets of the data, which follow from its own length.
        using var file = new MemoryStream();
        WriteHeader(file, 0);
        var dataAt = (int)file.Length;
        file.SetLength(0);
        WriteHeader(file, dataAt);
        variables.ForEach(variable => WritePadded(file, variable.Data));
        return file.ToArray();
    }

    private void WriteHeader(MemoryStream file, int dataAt)
    {
        file.Write("CDF\u0001"u8);
        WriteWords(file, 0, NetCdf.DimensionTag, dimensions.Count);
        foreach (var (name, length) in dimensions)
        {
            WriteText(file, name);
            WriteWords(file, length);
        }

        WriteAttributes(file, [.. attributes]);
        WriteWords(file, NetCdf.VariableTag, variables.Count);
        foreach (var variable in variables)
        {
            var size = (int)NetCdf.Padded(variable.Data.Length);
            WriteText(file, variable.Name);
            WriteWords(file, [variable.Shape.Length, .. variable.Shape]);
            WriteAttributes(file, variable.Attributes);
            WriteWords(file, (int)variable.Type, size, dataAt);
            dataAt += size;
        }
    }

    private static void WriteAttributes(MemoryStream file, (string Name, string Value)[] list)
    {
        WriteWords(file, list.Length > 0 ? NetCdf.AttributeTag : 0, list.Length);
        foreach (var (name, value) in list)
        {
            WriteText(file, name);
            WriteWords(file, (int)NetCdfType.Char);
            WriteText(file, value + '\0');
        }
    }

    private static void WriteText(MemoryStream file, string text)
    {
        var bytes = Encoding.UTF8.GetBytes(text);
        WriteWords(file, bytes.Length);
        WritePadded(file, bytes);
    }

    private static void WritePadded(MemoryStream file, byte[] bytes)
    {
        file.Write(bytes);
        file.Write(new byte[NetCdf.Padded(bytes.Length) - bytes.Length]);
    }

    private static void WriteWords(MemoryStream file, params int[] words)
    {
        Span<byte> bytes = stackalloc byte[sizeof(int)];
        foreach (var word in words)
        {
            WriteInt32BigEndian(bytes, word);
            file.Write(bytes);
        }
    }

    private sealed record Variable(
        string Name, NetCdfType Type, int[] Shape, byte[] Data, (string Name, string Value)[] Attributes);
}
