using Congener.Metrology;
using Congener.Web.Hosting;

var flags = new ConfigurationBuilder().AddCommandLine(args).Build();
try
{
    await using var console = await ConsoleHost.StartAsync(ConsoleSettings.Read(name => flags[name]), CancellationToken.None);
    Console.WriteLine(console.Address);
    await console.WaitForShutdownAsync();
    return 0;
}
catch (Exception error) when (error is BadInputException or RefusedException or UriFormatException)
{
    await Console.Error.WriteLineAsync(error.Message);
    return 2;
}
