apiVersion: apps/v1
kind: Deployment
metadata:
  name: qgrid-classical
  labels:
    app.kubernetes.io/component: solver
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: qgrid-classical
  template:
    metadata:
      labels:
        app.kubernetes.io/name: qgrid-classical
    spec:
      containers:
        - name: qgrid
          image: localhost/qgrid/classical:0.1.0
          resources:
            limits: {cpu: "2", memory: 2Gi}
---
apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: qgrid-classical
spec:
  scaleTargetRef:
    name: qgrid-classical
  triggers:
    - type: kafka
      metadata: &trigger
        topic: qgrid.jobs.ip
        consumerGroup: qgrid.classical
        bootstrapServersFromEnv: QGRID_BOOTSTRAP_SERVERS
        version: 2.1.0
        offsetResetPolicy: earliest
        lagThreshold: "2"
        limitToPartitionsWithLag: "true"
    - type: kafka
      metadata: {<<: *trigger, topic: qgrid.jobs.qubo-exact}
    - type: kafka
      metadata: {<<: *trigger, topic: qgrid.jobs.random}
    - type: kafka
      metadata: {<<: *trigger, topic: qgrid.jobs.critical-penalty}
