# One image with every service, the web console and the command line. A container picks one as its command.
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.nuget/packages \
    set -e; \
    for project in services/Acquisition services/Integration services/Calibration services/Quantitation \
            services/Compliance services/CentralQc clients/Web clients/Cli; do \
        dotnet publish "$project" --configuration Release --use-current-runtime --no-self-contained \
            -p:BundlePostgres=false -p:RunAnalyzers=false --output "/app/$project"; \
    done

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN ln -s /app/clients/Cli/congener /usr/local/bin/congener && install -d -o 1654 -g 1654 /backups
# The base image's port is not ours, and diagnostics would want to write to the root file system.
ENV ASPNETCORE_HTTP_PORTS="" DOTNET_EnableDiagnostics=0
USER 1654:1654
CMD ["congener", "--help"]
