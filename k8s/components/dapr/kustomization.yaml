# The broker that labs and the centre share. Needs Dapr in the cluster, and the Secret congener-broker.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [dapr.yaml]
