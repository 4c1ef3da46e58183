using Congener.Common.V1;
using Google.Protobuf.Reflection;
using Google.Rpc;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi.Models;
using Swashbuckle.AspNetCore.SwaggerGen;

namespace Congener.Platform.Rest;

/// <summary>REST for the RPCs that have an HTTP option. A host without REST never loads the libraries named here.</summary>
internal static class Transcoding
{
    private const string Page = "docs", Document = "openapi", Scheme = "key";

    // The browser itself then refuses anything from elsewhere.
    private const string PagePolicy = "default-src 'self' 'unsafe-inline'; img-src 'self' data:; frame-ancestors 'none'";

    /// <summary>The details that an error may carry. One that is unknown here would turn the answer into an empty 500.</summary>
    public static TypeRegistry ErrorDetails { get; } =
        TypeRegistry.FromFiles(ErrorDetailsReflection.Descriptor, FaultReflection.Descriptor);

    public static void Add(IServiceCollection container)
    {
        container.AddGrpc().AddJsonTranscoding(json => json.TypeRegistry = ErrorDetails);
        container.AddGrpcSwagger().AddSwaggerGen(Describe);
    }

    /// <summary>The page and its document show the contract and no record, so they need no credentials.</summary>
    public static void UsePage(IApplicationBuilder app)
    {
        app.Use((http, next) =>
        {
            if (http.Request.Path.StartsWithSegments($"/{Page}", StringComparison.OrdinalIgnoreCase))
            {
                http.Response.Headers.ContentSecurityPolicy = PagePolicy;
            }

            return next(http);
        });
        app.UseSwagger(swagger => swagger.RouteTemplate = $"{Page}/{{documentName}}.json");
        app.UseSwaggerUI(page =>
        {
            (page.RoutePrefix, page.DocumentTitle) = (Page, "Congener REST API");
            page.SwaggerEndpoint($"{Document}.json", "Congener");
            page.DefaultModelsExpandDepth(0);
        });
    }

    private static void Describe(SwaggerGenOptions swagger)
    {
        swagger.SwaggerDoc(Document, new OpenApiInfo
        {
            Title = "Congener",
            Version = "v1",
            Description = "Gas chromatograms of spirits and wine into results. An error is a google.rpc.Status, "
                + "and a refusal of input lists its faults among the details.",
        });
        swagger.CustomSchemaIds(type => type.FullName?.Replace("+Types+", ".", StringComparison.Ordinal));
        swagger.CustomOperationIds(operation => operation.ActionDescriptor.EndpointMetadata
            .OfType<Microsoft.AspNetCore.Grpc.JsonTranscoding.GrpcJsonTranscodingMetadata>().First().MethodDescriptor.Name);
        swagger.AddSecurityDefinition(Scheme, new OpenApiSecurityScheme
        {
            Type = SecuritySchemeType.Http,
            Scheme = "bearer",
            Description = "An API key or an OIDC access token.",
        });
        swagger.AddSecurityRequirement(new OpenApiSecurityRequirement
        {
            [new OpenApiSecurityScheme { Reference = new() { Type = ReferenceType.SecurityScheme, Id = Scheme } }] = [],
        });

        // The protos' comments, which the build carries into this file.
        var comments = Path.Join(AppContext.BaseDirectory, $"{typeof(Fault).Assembly.GetName().Name}.xml");
        if (File.Exists(comments))
        {
            swagger.IncludeXmlComments(comments);
            swagger.IncludeGrpcXmlComments(comments, includeControllerXmlComments: true);
        }
    }
}
