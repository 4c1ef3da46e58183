# The centre, on a PostgreSQL that you provide. Compliance keeps its users and its audit trail.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
  - ../../services/central
  - ../../services/compliance
components:
  - ../../components/console
namespace: congener-centre
images:
  - {name: congener, newName: congener, newTag: 1.1.0}
configMapGenerator:
  - name: congener
    behavior: merge
    literals:
      - >-
        CONGENER_PEERS=central=http://congener-central:5100, compliance=http://congener-compliance:5100
