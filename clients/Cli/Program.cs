using System.CommandLine;

return await new RootCommand("Turns gas chromatograms of spirits and wine into results a lab can sign.").Parse(args).InvokeAsync();
