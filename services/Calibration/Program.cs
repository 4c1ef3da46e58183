using Congener.Calibration;
using Congener.Platform.Hosting;

return await ServiceHost.RunAsync(args, CalibrationHost.Module);
