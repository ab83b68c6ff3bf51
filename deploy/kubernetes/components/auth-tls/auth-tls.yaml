receivers:
  otlp:
    protocols:
      grpc: &guarded
        auth: {authenticator: bearertokenauth}
        tls:
          cert_file: /secrets/tls/tls.crt
          key_file: /secrets/tls/tls.key
          # Picks up a renewed certificate without a restart.
          reload_interval: 10m
      http: *guarded

extensions:
  bearertokenauth:
    # One token a line. The file is read again when it changes.
    filename: /secrets/token/tokens

service:
  extensions: [bearertokenauth]
