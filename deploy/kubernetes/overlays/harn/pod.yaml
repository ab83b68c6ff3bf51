apiVersion: apps/v1
kind: Deployment
metadata:
  name: otelcol-genai
spec:
  template:
    spec:
      # Pod logs and the storage directory belong to root. It has no capabilities.
      securityContext: {runAsNonRoot: false, runAsUser: 0, runAsGroup: 0, fsGroup: null}
      containers:
        - name: collector
          args:
            - --config=/conf/collector.yaml
            - --config=/conf/cluster.yaml
            - --config=/conf/langfuse.yaml
            - --config=/conf/custom.yaml
          env:
            # NAMESPACE_POD_UID/CONTAINER/N.log: every container named harn.
            - {name: OTELCOL_HARN_LOG, value: /var/log/pods/*/harn/*.log}
            - {name: OTELCOL_STORAGE_DIR, value: /var/lib/otelcol-genai}
            - {name: OTELCOL_GRPC_ENDPOINT, value: "localhost:4317"}
            - {name: OTELCOL_HTTP_ENDPOINT, value: "localhost:4318"}
            - {name: OTELCOL_MEMORY_LIMIT_MIB, value: "400"}
            - {name: GOMEMLIMIT, value: 310MiB}
          ports:
            - {containerPort: 4317, $patch: delete}
            - {containerPort: 4318, $patch: delete}
          resources:
            requests: {cpu: 50m, memory: 512Mi}
            limits: {memory: 512Mi}
          lifecycle: null
          volumeMounts:
            - {name: pod-logs, mountPath: /var/log/pods, readOnly: true}
            - {name: storage, mountPath: /var/lib/otelcol-genai}
      volumes:
        - name: pod-logs
          hostPath: {path: /var/log/pods, type: Directory}
        - name: storage
          hostPath: {path: /var/lib/otelcol-genai, type: DirectoryOrCreate}
