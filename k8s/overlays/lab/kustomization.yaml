# A lab, on a PostgreSQL that you provide.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
  - ../../services/acquisition
  - ../../services/integration
  - ../../services/calibration
  - ../../services/quantitation
  - ../../services/compliance
components:
  - ../../components/redis
  - ../../components/console
namespace: congener-lab
images:
  - {name: congener, newName: congener, newTag: 1.1.0}
configMapGenerator:
  - name: congener
    behavior: merge
    literals:
      - >-
        CONGENER_PEERS=acquisition=http://congener-acquisition:5100, integration=http://congener-integration:5100,
        calibration=http://congener-calibration:5100, quantitation=http://congener-quantitation:5100,
        compliance=http://congener-compliance:5100
