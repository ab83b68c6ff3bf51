"""langfuse 2 for Python, which speaks the batch API."""

from langfuse.decorators import langfuse_context, observe

import scenario

langfuse = langfuse_context.client_instance


@observe(as_type="generation")
def ask() -> None:
    prompt = langfuse.get_prompt("team/greeting")
    langfuse_context.update_current_observation(
        model="gpt-5-mini",
        input=scenario.MESSAGES,
        output=scenario.REPLY,
        usage_details=scenario.USAGE,
        prompt=prompt,
        metadata={"ls_provider": "openai"},
    )
    langfuse_context.score_current_observation(name="tone", value="polite")


@observe()
def get_weather(city: str) -> str:
    return scenario.RESULT


@observe()
def weather_agent(question: str) -> str:
    ask()
    get_weather(**scenario.ARGUMENTS)
    failed = langfuse.generation(trace_id=langfuse_context.get_current_trace_id(), name="retry", model="gpt-5-mini")
    failed.end(level="ERROR", status_message=scenario.ERROR)
    langfuse.flush()
    langfuse_context.score_current_trace(name="helpful", value=0.5, comment=scenario.COMMENT)
    langfuse_context.score_current_trace(name="correct", value=1, data_type="BOOLEAN")
    langfuse_context.update_current_trace(session_id="session-1", user_id="user-1", tags=["demo"])
    return scenario.ANSWER


assert langfuse.auth_check()
weather_agent(scenario.QUESTION)
langfuse.shutdown()
