namespace Congener.Compliance.V1;

public sealed partial class ApiKey
{
    public bool WorksAt(DateTimeOffset time) =>
        RevokeTime is null && (ExpireTime is null || time < ExpireTime.ToDateTimeOffset());
}
