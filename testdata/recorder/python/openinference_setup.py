"""What every OpenInference script does around its application."""

from collections.abc import Callable
from typing import Any

from openinference.instrumentation import using_attributes

import scenario as s
from otel import start_tracing


def trace(play: Callable[[], None], *instrumentors: Any) -> None:
    provider = start_tracing()
    for instrumentor in instrumentors:
        instrumentor.instrument(tracer_provider=provider)
    with using_attributes(session_id=s.SESSION, user_id=s.USER):
        play()
