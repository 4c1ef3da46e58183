namespace Congener.Compliance.V1;

public sealed partial class ApiKey
{
    internal bool WorksAt(DateTimeOffset time) =>
        RevokeTime is null && (ExpireTime is null || time < ExpireTime.ToDateTimeOffset());
}
