using Congener.Platform.Hosting;
using Congener.Platform.Identity;

namespace Congener.Compliance.Users;

public static class UsersHost
{
    /// <summary>
    /// For whoever manages users on a deployed store itself. It runs no step, so it takes no work from the services.
    /// </summary>
    public static ServiceModule Module => new ServiceModule("users", 0).WithUsers();

    public static ServiceModule WithUsers(this ServiceModule service) =>
        service.Api<UserApi>().With<UserRecords>().ReadModel(UserIndex.Users).ReadModel(UserIndex.Keys);
}
