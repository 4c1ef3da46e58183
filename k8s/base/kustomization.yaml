# What every deployment has beside its services. The Secret congener-store-app is yours to make: see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [migration.yaml, backup.yaml, network.yaml]
configMapGenerator:
  - name: congener
    literals:
      - CONGENER_LISTEN=0.0.0.0:5100
      - CONGENER_REST=0.0.0.0:5200
      # TLS ends at the ingress, and the network policies keep others out.
      - CONGENER_PLAINTEXT=true
      # A pod that is told to stop serves on while callers are steered away from it.
      - CONGENER_DRAIN=10
      # For each user, on each replica.
      - CONGENER_RATE_LIMIT=200
      - CONGENER_MAX_MESSAGE=96
