namespace Congener.Tests.Support;

/// <summary>One service's own executable, from its own build folder, on loopback. Disposing it kills it.</summary>
public sealed class ServiceProcess : RunningProgram
{
    private ServiceProcess(string service, IReadOnlyDictionary<string, string> variables, string[] settings)
        : base(Built($"services/{service}", $"Congener.{service}"), variables, ["--listen", "0", .. settings])
    {
    }

    /// <summary>Such as "http://127.0.0.1:41234".</summary>
    public string Address { get; private set; } = "";

    protected override bool DiesAtOnce => true;

    /// <summary>A program of this checkout, in the configuration that the tests were built in.</summary>
    public static string Built(string project, string assembly) => Repository.PathOf(
    [
        project,
        .. Path.GetRelativePath(Repository.PathOf("tests"), AppContext.BaseDirectory).Split(Path.DirectorySeparatorChar)[1..],
        assembly + ".dll",
    ]);

    /// <param name="service">Such as "Calibration".</param>
    /// <param name="settings">Further flags. It listens on a free port unless they say otherwise.</param>
    public static Task<ServiceProcess> StartAsync(string service, string store, params string[] settings) =>
        StartAsync(service, store, new Dictionary<string, string>(), settings);

    public static async Task<ServiceProcess> StartAsync(
        string service, string store, IReadOnlyDictionary<string, string> variables, params string[] settings)
    {
        var started = new ServiceProcess(service, variables.Append(new("CONGENER_STORE", store)).ToDictionary(), settings);
        try
        {
            started.Address = await started.PrintedAsync("""(?<=Serving .* on ")https?://[^"]+""");
            return started;
        }
        catch
        {
            await started.DisposeAsync();
            throw;
        }
    }
}
