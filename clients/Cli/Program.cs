using System.Text;
using Congener.Cli;

// Names and units need more than a console's legacy code page.
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
await using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, 1 << 16);
return await CongenerTool.RunAsync(args, output, Console.Error, CancellationToken.None);
