using Congener.CentralQc;
using Congener.Platform.Hosting;

return await ServiceHost.RunAsync(args, CentralQcHost.Module);
