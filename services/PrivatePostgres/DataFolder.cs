namespace Congener.PrivatePostgres;

public static class DataFolder
{
    /// <summary><c>CONGENER_DATA</c>, else <c>congener</c> in the user's data folder.</summary>
    public static string Default =>
        Environment.GetEnvironmentVariable("CONGENER_DATA") is { Length: > 0 } chosen ? chosen
        : OfUser is { } folder ? Path.Combine(folder, "congener")
        : throw new StoreUnavailableException("This user has no home folder. Name a data folder with --data or CONGENER_DATA.");

    internal static string? OfUser =>
        Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify)
            is { Length: > 0 } folder ? folder : null;
}
