# There is no `replicas`: KEDA owns it. A new Deployment starts with one, which creates the solver's topics.
# There are no `requests` either, so they equal the limits, and the timings of jobs stay comparable.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: any
spec:
  template:
    metadata:
      labels:
        app.kubernetes.io/component: solver
    spec:
      containers:
        - name: qgrid
          env:
            - name: QGRID_THREADS
              valueFrom:
                resourceFieldRef:
                  resource: limits.cpu
          volumeMounts:
            - name: data
              mountPath: /data
      volumes:
        # The crash journal, which has to outlive the container.
        - name: data
          emptyDir: {}
