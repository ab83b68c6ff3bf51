processors:
  gen_ai:
    content: {mode: redact}
