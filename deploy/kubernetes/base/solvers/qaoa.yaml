apiVersion: apps/v1
kind: Deployment
metadata:
  name: qgrid-qaoa
  labels:
    app.kubernetes.io/component: solver
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: qgrid-qaoa
  template:
    metadata:
      labels:
        app.kubernetes.io/name: qgrid-qaoa
    spec:
      containers:
        - name: qgrid
          image: localhost/qgrid/qaoa:0.1.0
          # 2Gi holds 27 qubits, and each doubling one more.
          resources:
            limits: {cpu: "2", memory: 2Gi}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: qgrid-qaoa
spec:
  scaleTargetRef:
    name: qgrid-qaoa
  triggers:
    - type: kafka
      metadata:
        topic: qgrid.jobs.qaoa
        consumerGroup: qgrid.qaoa
        bootstrapServersFromEnv: QGRID_BOOTSTRAP_SERVERS
        version: 2.1.0
        offsetResetPolicy: earliest
        lagThreshold: "2"
        limitToPartitionsWithLag: "true"
