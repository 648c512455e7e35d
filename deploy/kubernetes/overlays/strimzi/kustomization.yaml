# The base, with a Kafka of its own. It needs a Strimzi operator that watches the namespace.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: qgrid
resources:
  - ../../base
  - kafka.yaml
patches:
  - patch: |
      apiVersion: v1
      kind: ConfigMap
      metadata: {name: qgrid-settings, namespace: qgrid}
      data:
        QGRID_BOOTSTRAP_SERVERS: qgrid-kafka-bootstrap.qgrid.svc:9092
  - patch: |
      apiVersion: networking.k8s.io/v1
      kind: NetworkPolicy
      metadata: {name: qgrid-to-kafka, namespace: qgrid}
      spec:
        egress:
          - to:
              - podSelector:
                  matchLabels:
                    strimzi.io/cluster: qgrid
            ports:
              - port: 9092
  # Strimzi's pods meet `restricted` only where its operator is set up for that.
  - patch: |
      apiVersion: v1
      kind: Namespace
      metadata:
        name: qgrid
        labels:
          pod-security.kubernetes.io/enforce: baseline
