- {op: replace, path: /kind, value: DaemonSet}
- {op: remove, path: /spec/replicas}
- {op: remove, path: /spec/strategy}
# No surge: two pods on a node would share one storage directory.
- op: add
  path: /spec/updateStrategy
  value:
    type: RollingUpdate
    rollingUpdate: {maxSurge: 0, maxUnavailable: 1}
