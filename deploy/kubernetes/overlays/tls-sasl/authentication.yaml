# KEDA cannot read client.properties, so the Secret also holds each of its values under a key of its own.
apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: qgrid-kafka
spec:
  secretTargetRef:
    - {parameter: tls, name: qgrid-kafka-client, key: tls}
    - {parameter: ca, name: qgrid-kafka-client, key: ca.crt}
    - {parameter: sasl, name: qgrid-kafka-client, key: sasl}
    - {parameter: username, name: qgrid-kafka-client, key: username}
    - {parameter: password, name: qgrid-kafka-client, key: password}
