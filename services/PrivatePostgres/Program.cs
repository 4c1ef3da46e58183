return await Congener.PrivatePostgres.ClusterProgram.RunAsync(args);
