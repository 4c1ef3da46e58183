# Traces and metrics go to an OpenTelemetry collector that you provide. Change its address here and in network.yaml.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [network.yaml]
configMapGenerator:
  - name: congener
    behavior: merge
    literals: ["OTEL_EXPORTER_OTLP_ENDPOINT=http://collector.observability:4317"]
