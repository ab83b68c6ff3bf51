- {op: replace, path: /kind, value: StatefulSet}
- {op: remove, path: /spec/strategy}
- {op: add, path: /spec/serviceName, value: otelcol-genai-headless}
- op: add
  path: /spec/volumeClaimTemplates
  value:
    - metadata: {name: storage}
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          # The queue, the database's overhead, and a copy while it is compacted.
          requests: {storage: 5Gi}
- op: add
  path: /spec/template/spec/containers/0/volumeMounts/-
  value: {name: storage, mountPath: /var/lib/otelcol-genai}
- op: add
  path: /spec/template/spec/containers/0/env/-
  value: {name: OTELCOL_STORAGE_DIR, value: /var/lib/otelcol-genai}
- op: add
  path: /spec/template/spec/containers/0/env/-
  value: {name: OTELCOL_QUEUE_BYTES, value: "1073741824"}
