"""langfuse 5 for Python, which speaks OTLP."""

from langfuse import get_client, propagate_attributes

import scenario

langfuse = get_client()
assert langfuse.auth_check()
prompt = langfuse.get_prompt("team/greeting")

with (
    langfuse.start_as_current_observation(name="weather_agent", input=scenario.QUESTION) as root,
    propagate_attributes(session_id="session-1", user_id="user-1", tags=["demo"]),
):
    ask = root.start_observation(
        name="ask",
        as_type="generation",
        model="gpt-5-mini",
        input=scenario.MESSAGES,
        prompt=prompt,
        metadata={"ls_provider": "openai"},
    )
    ask.update(output=scenario.REPLY, usage_details=scenario.USAGE).end()
    ask.score(name="tone", value="polite")
    root.start_observation(name="get_weather", as_type="tool", input=scenario.ARGUMENTS, output=scenario.RESULT).end()
    root.start_observation(
        name="retry", as_type="generation", model="gpt-5-mini", level="ERROR", status_message=scenario.ERROR
    ).end()
    root.update(output=scenario.ANSWER)
    root.score_trace(name="helpful", value=0.5, comment=scenario.COMMENT)
    root.score_trace(name="correct", value=1, data_type="BOOLEAN")
langfuse.shutdown()
