# PostgreSQL by the CloudNativePG operator, which also makes the Secret congener-store-app.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [cluster.yaml]
