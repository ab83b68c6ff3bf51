apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: otelcol-genai
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: otelcol-genai
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels: {otelcol-genai/client: "true"}
      ports: [{port: 4317}, {port: 4318}]
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels: {otelcol-genai/scraper: "true"}
      ports: [{port: 8888}, {port: 8889}]
  egress:
    # DNS, wherever it is: a node's own cache is no pod that a selector could name.
    - ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    # Langfuse over HTTPS. A policy cannot name a host.
    - ports: [{port: 443}]
    # Langfuse's web pods in this cluster.
    - to:
        - namespaceSelector: {}
      ports: [{port: 3000}]
