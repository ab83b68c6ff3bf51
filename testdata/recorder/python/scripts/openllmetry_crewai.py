# /// script
# requires-python = "==3.12.*"
# dependencies = [
#   "traceloop-sdk==0.62.4",
#   "crewai==1.15.44",
# ]
# ///
from apps import crewai_crew
from openllmetry_setup import start

start()
crewai_crew.play()
