# With this gate, auth-tls.yaml adds to the list of extensions and does not replace it.
- op: add
  path: /spec/template/spec/containers/0/args/-
  value: --feature-gates=confmap.enableMergeAppendOption
- op: add
  path: /spec/template/spec/containers/0/args/-
  value: --config=/conf-auth-tls/auth-tls.yaml
- op: add
  path: /spec/template/spec/containers/0/volumeMounts/-
  value: {name: auth-tls, mountPath: /conf-auth-tls, readOnly: true}
- op: add
  path: /spec/template/spec/containers/0/volumeMounts/-
  value: {name: tls, mountPath: /secrets/tls, readOnly: true}
- op: add
  path: /spec/template/spec/containers/0/volumeMounts/-
  value: {name: token, mountPath: /secrets/token, readOnly: true}
- op: add
  path: /spec/template/spec/volumes/-
  value:
    name: auth-tls
    configMap: {name: otelcol-genai-auth-tls}
- op: add
  path: /spec/template/spec/volumes/-
  value:
    name: tls
    secret:
      secretName: otelcol-genai-tls
      items: [{key: tls.crt, path: tls.crt}, {key: tls.key, path: tls.key}]
- op: add
  path: /spec/template/spec/volumes/-
  value:
    name: token
    secret:
      secretName: otelcol-genai-token
      items: [{key: tokens, path: tokens}]
