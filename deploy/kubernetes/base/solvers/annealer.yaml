apiVersion: apps/v1
kind: Deployment
metadata:
  name: qgrid-annealer
  labels:
    app.kubernetes.io/component: solver
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: qgrid-annealer
  template:
    metadata:
      labels:
        app.kubernetes.io/name: qgrid-annealer
    spec:
      containers:
        - name: qgrid
          image: localhost/qgrid/annealer:0.1.0
          resources:
            limits: {cpu: "2", memory: 1Gi}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: qgrid-annealer
spec:
  scaleTargetRef:
    name: qgrid-annealer
  triggers:
    - type: kafka
      metadata:
        topic: qgrid.jobs.annealer
        consumerGroup: qgrid.annealer
        bootstrapServersFromEnv: QGRID_BOOTSTRAP_SERVERS
        version: 2.1.0
        offsetResetPolicy: earliest
        lagThreshold: "2"
        limitToPartitionsWithLag: "true"
