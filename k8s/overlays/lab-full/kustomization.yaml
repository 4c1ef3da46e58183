# A lab with every option: CloudNativePG, an ingress, telemetry, and publishing to the centre through Dapr.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../lab, ingress.yaml]
components:
  - ../../components/cloudnative-pg
  - ../../components/dapr
  - ../../components/telemetry
namespace: congener-lab
configMapGenerator:
  - name: congener
    behavior: merge
    literals: [CONGENER_PUBLIC_URL=https://gc.lab.example]
patches:
  - path: sidecar.yaml
