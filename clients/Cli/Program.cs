using System.Text;
using Congener.Cli;
using Congener.PrivatePostgres;

if (args is [ClusterProgram.Verb, .. var rest])
{
    return await ClusterProgram.RunAsync(rest);
}

// Names and units need more than a console's legacy code page.
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
await using var output = new StreamWriter(Console.OpenStandardOutput(), Console.OutputEncoding, 1 << 16);
return await CongenerTool.RunAsync(args, output, Console.Error, CancellationToken.None);
