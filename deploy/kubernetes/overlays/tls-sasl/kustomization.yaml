# The base, for a Kafka that wants TLS and SASL. You supply the Secret qgrid-kafka-client; see docs/deployment.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: qgrid
resources:
  - ../../base
  - authentication.yaml
patches:
  - patch: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: qgrid-settings, namespace: qgrid}
      data:
        QGRID_BOOTSTRAP_SERVERS: kafka.kafka.svc:9093
        QGRID_KAFKA_CONFIG: /etc/qgrid/kafka/client.properties
replacements:
  - source: {kind: TriggerAuthentication}
    targets:
      - select: {kind: ScaledObject}
        fieldPaths: [spec.triggers.*.authenticationRef.name]
        options: {create: true}
