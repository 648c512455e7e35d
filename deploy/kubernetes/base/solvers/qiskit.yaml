apiVersion: apps/v1
kind: Deployment
metadata:
  name: qgrid-qiskit
  labels:
    app.kubernetes.io/component: solver
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: qgrid-qiskit
  template:
    metadata:
      labels:
        app.kubernetes.io/name: qgrid-qiskit
    spec:
      containers:
        - name: qgrid
          image: localhost/qgrid/python:0.1.0
          args: [qiskit]
          resources:
            limits: {cpu: "2", memory: 2Gi}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: qgrid-qiskit
spec:
  scaleTargetRef:
    name: qgrid-qiskit
  triggers:
    - type: kafka
      metadata:
        topic: qgrid.jobs.qiskit
        consumerGroup: qgrid.qiskit
        bootstrapServersFromEnv: QGRID_BOOTSTRAP_SERVERS
        version: 2.1.0
        offsetResetPolicy: earliest
        lagThreshold: "2"
        limitToPartitionsWithLag: "true"
