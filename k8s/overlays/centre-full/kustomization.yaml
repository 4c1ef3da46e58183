# The centre with every option: CloudNativePG, an ingress, telemetry, and taking approvals through Dapr.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../centre, ingress.yaml]
components:
  - ../../components/cloudnative-pg
  - ../../components/dapr
  - ../../components/telemetry
namespace: congener-centre
configMapGenerator:
  - name: congener
    behavior: merge
    literals: [CONGENER_PUBLIC_URL=https://hq.example]
patches:
  - path: sidecar.yaml
