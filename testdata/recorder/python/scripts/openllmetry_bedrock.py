# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "traceloop-sdk==0.62.4",
#   "boto3==1.45.8",
#   "httpx==0.29.0",
# ]
# ///
from apps import bedrock_converse
from openllmetry_setup import start

start()
bedrock_converse.play()
