apiVersion: apps/v1
kind: Deployment
metadata:
  name: qgrid-ocean
  labels:
    app.kubernetes.io/component: solver
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: qgrid-ocean
  template:
    metadata:
      labels:
        app.kubernetes.io/name: qgrid-ocean
    spec:
      containers:
        - name: qgrid
          image: localhost/qgrid/python:0.1.0
          args: [ocean]
          resources:
            limits: {cpu: "2", memory: 1Gi}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: qgrid-ocean
spec:
  scaleTargetRef:
    name: qgrid-ocean
  triggers:
    - type: kafka
      metadata:
        topic: qgrid.jobs.ocean
        consumerGroup: qgrid.ocean
        bootstrapServersFromEnv: QGRID_BOOTSTRAP_SERVERS
        version: 2.1.0
        offsetResetPolicy: earliest
        lagThreshold: "2"
        limitToPartitionsWithLag: "true"
