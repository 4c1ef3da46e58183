using Congener.Acquisition;
using Congener.Platform.Hosting;

return await ServiceHost.RunAsync(args, AcquisitionHost.Module);
