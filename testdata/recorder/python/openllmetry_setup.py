"""What every OpenLLMetry script does before its application."""

from traceloop.sdk import Traceloop

import scenario as s


def start() -> None:
    """Instruments every library that is installed, as the SDK does by default."""
    Traceloop.init(app_name="weather-app", api_endpoint=s.URL, telemetry_enabled=False)
    Traceloop.set_association_properties({"session_id": s.SESSION, "user_id": s.USER})
