using System.CommandLine;

namespace Congener.Cli.Common;

internal enum OutputFormat
{
    Table,
    Json,
    Csv,
}

/// <summary>The options that every verb takes.</summary>
internal static class CommonOptions
{
    public static Option<OutputFormat> Format { get; } = new("--format")
    {
        Description = "How to print the result. The default is table.",
        HelpName = "table|json|csv",
        Recursive = true,
        CustomParser = given => Choices.Choose(given, "--format", ["table", "json", "csv"]) switch
        {
            "json" => OutputFormat.Json,
            "csv" => OutputFormat.Csv,
            _ => OutputFormat.Table,
        },
    };

    public static Option<string> Server { get; } = new("--server")
    {
        Description = "A deployment to work with, in place of the store on this machine. Also CONGENER_SERVER.",
        HelpName = "URL",
        Recursive = true,
    };

    public static Option<string> Key { get; } = new("--key")
    {
        Description = "Your API key or OIDC token. For a server also CONGENER_KEY, which other users of this machine cannot see.",
        HelpName = "KEY",
        Recursive = true,
    };

    public static Option<string> Ca { get; } = new("--ca")
    {
        Description = "The certificate of the lab's own CA, as PEM, to trust a server by. Also CONGENER_CA.",
        HelpName = "FILE",
        Recursive = true,
    };

    public static Option<string> Data { get; } = new("--data")
    {
        Description = "The folder of the store on this machine. Also CONGENER_DATA.",
        HelpName = "FOLDER",
        Recursive = true,
    };

    public static Option<string> Lab { get; } = new("--lab")
    {
        Description = "The lab to work for, if the store on this machine holds several.",
        HelpName = "NAME",
        Recursive = true,
    };
}
