# A grid with your registry, your Kafka and your sizes. Copy it and edit it.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  # Or ../../overlays/tls-sasl. With ../../overlays/strimzi, drop the first patch.
  - ../../base
images:
  - {name: localhost/qgrid/aggregator, newName: registry.example.org/qgrid/aggregator}
  - {name: localhost/qgrid/classical, newName: registry.example.org/qgrid/classical}
  - {name: localhost/qgrid/annealer, newName: registry.example.org/qgrid/annealer}
  - {name: localhost/qgrid/qaoa, newName: registry.example.org/qgrid/qaoa}
  - {name: localhost/qgrid/python, newName: registry.example.org/qgrid/python}
patches:
  - target: {kind: ConfigMap, name: qgrid-settings}
    patch: |
      - {op: replace, path: /data/QGRID_BOOTSTRAP_SERVERS, value: "kafka.example.org:9092"}
  # 30 qubits and 8 jobs at once, on up to two replicas.
  - target: {kind: Deployment, name: qgrid-qaoa}
    patch: |
      - {op: replace, path: /spec/template/spec/containers/0/resources/limits, value: {cpu: "8", memory: 16Gi}}
  - target: {kind: ScaledObject, name: qgrid-qaoa}
    patch: |
      - {op: replace, path: /spec/maxReplicaCount, value: 2}
      - {op: replace, path: /spec/triggers/0/metadata/lagThreshold, value: "8"}
