# The environment of every pod. Its name has no hash, because the producer's Job is rendered apart from it.
apiVersion: v1
kind: ConfigMap
metadata:
  name: qgrid-settings
data:
  # KEDA uses this address too, from its own namespace.
  QGRID_BOOTSTRAP_SERVERS: kafka.kafka.svc:9092
