# There are no KafkaTopic resources: qgrid creates its topics, with their settings.
apiVersion: kafka.strimzi.io/v1
kind: Kafka
metadata:
  name: qgrid
spec:
  kafka:
    listeners:
      - name: plain
        type: internal
        port: 9092
        tls: false
        networkPolicyPeers:
          - podSelector:
              matchLabels:
                app.kubernetes.io/part-of: qgrid
          - namespaceSelector:
              matchLabels:
                kubernetes.io/metadata.name: keda
    config:
      auto.create.topics.enable: false
      default.replication.factor: 3
      offsets.topic.replication.factor: 3
      min.insync.replicas: 2
      # 100 years. Were the offsets of a solver at zero replicas to expire, it would do every job in its topic again.
      offsets.retention.minutes: 52560000
---
apiVersion: kafka.strimzi.io/v1
kind: KafkaNodePool
metadata:
  name: node
  labels:
    strimzi.io/cluster: qgrid
spec:
  replicas: 3
  roles: [controller, broker]
  resources:
    requests: {cpu: 500m, memory: 2Gi}
    limits: {memory: 2Gi}
  storage:
    type: persistent-claim
    size: 50Gi
    deleteClaim: false
