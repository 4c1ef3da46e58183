using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Metrology;

namespace Congener.Acquisition.Tests.InstrumentFiles;

public sealed class ForeignFormatTests
{
    [Theory]
    [InlineData("%PDF-1.4\n1 0 obj\n0 1\n2 3\n", "a PDF document")]
    [InlineData("{\\rtf1\\ansi\n0 1\n2 3\n}", "an RTF document")]
    [InlineData("{\"trace\": [\n0, 1,\n2, 3,\n]}\n", "JSON")]
    [InlineData("[\n[0, 1],\n[2, 3]\n]", "JSON")]
    [InlineData("Name: ethanol\nNum Peaks: 3\n31 999\n45 500\n46 200\n", "a list of mass spectra (MSP)")]
    [InlineData("BEGIN IONS\n31 999\n45 500\nEND IONS\n", "a list of mass spectra (MGF)")]
    [InlineData("m/z,intensity\n31,999\n45,500\n", "a spectrum along 'm/z'")]
    [InlineData("Wavelength (nm);Absorbance\n200;0,5\n201;0,6\n", "a spectrum along 'Wavelength (nm)'")]
    [InlineData("<!DOCTYPE html>\n<html><body><br>Log in</body></html>", "a web page")]
    [InlineData("<?xml version=\"1.0\"?>\n<indexedmzML xmlns=\"x\"><mzML>", "mzML")]
    [InlineData("<!-- <html> -->\n<AnIML/>", "AnIML")]
    [InlineData("<settings/>", "XML of no known kind (<settings>)")]
    [InlineData("version https://git-lfs.github.com/spec/v1\nsize 12\n", "a Git LFS pointer")]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR", "a picture (PNG)")]
    [InlineData("\u001F\u008B\u0008\0\0", "a gzip archive")]
    [InlineData("Rar!\u001A\u0007\0x", "a RAR archive")]
    [InlineData("\u0089HDF\r\n\u001A\n\0\0\u0001", "netCDF-4")]
    [InlineData("\u0001\u00A1F\0i\0n\0n\0i\0g\0a\0n\0", "a Thermo Xcalibur data file")]
    [InlineData("\u00012\0\0\0\0", "an Agilent file of mass spectra")]
    [InlineData("L\0\0\0\u0001\u0014\u0002\0\0", "a Windows shortcut")]
    [InlineData("\0\0\0\0\0\0\0\0", "a file of zeros")]
    [InlineData("ab\u0005\u0006cd", "a binary file of no known kind")]
    public void A_file_is_named_by_its_marks(string bytes, string kind) => AssertNamed(kind, Encoding.Latin1.GetBytes(bytes));

    [Theory]
    [InlineData("xl/workbook.xml", "an Excel workbook")]
    [InlineData("word/document.xml", "a Word document")]
    [InlineData("Base/InjectionACAML", "an OpenLab result file (.rx)")]
    [InlineData("a.D/DATA.MS", "an Agilent run with mass spectra")]
    [InlineData("_FUNC001.DAT", "a Waters MassLynx run")]
    [InlineData("run.cdf", "a folder or zip with no Agilent signal")]
    public void A_zip_is_named_by_its_members(string member, string kind) => AssertNamed(kind, Samples.Zip((member, [])));

    [Theory]
    [InlineData("Workbook", "an Excel workbook (.xls)")]
    [InlineData("WordDocument", "a Word document")]
    [InlineData("GCMS Raw Data/TIC Data", "a Shimadzu GCMSsolution data file")]
    [InlineData("Contents", "an OLE compound file with neither")]
    public void A_compound_file_is_named_by_its_streams(string stream, string kind) =>
        AssertNamed(kind, Samples.Compound((stream, [1])));

    [Fact]
    public void A_stray_byte_does_not_make_text_a_binary_file() =>
        AssertNamed("text that is damaged", [.. "time\0,signal\n"u8, .. Enumerable.Repeat((byte)'1', 400)]);

    [Fact]
    public void OpenChrom_s_spectra_are_named()
    {
        var masses = string.Join(',', Enumerable.Range(30, 100));
        var text = $"RT(milliseconds),RT(minutes),RI,{masses}\n0,0,0,{masses}\n600,0.01,0,{masses}\n";
        AssertNamed("OpenChrom's export of spectra", Encoding.UTF8.GetBytes(text));
    }

    private static void AssertNamed(string kind, byte[] file) =>
        Assert.StartsWith(
            $"run: this is {kind}", Assert.Throws<BadInputException>(() => InstrumentFile.Read("run", file)).Message);
}
