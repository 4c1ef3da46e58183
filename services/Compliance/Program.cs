using Congener.Compliance;
using Congener.Platform.Hosting;

return await ServiceHost.RunAsync(args, ComplianceHost.Module);
