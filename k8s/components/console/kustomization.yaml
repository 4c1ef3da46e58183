# The web console. It keeps its sessions in memory, so it has one replica.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [console.yaml]
