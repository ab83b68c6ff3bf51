"""What both programs say."""

IMAGE = (
    "data:image/png;base64,"
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)
QUESTION = "CANARY_USER What is the weather in this place?"
MESSAGES = [
    {
        "role": "user",
        "content": [{"type": "text", "text": QUESTION}, {"type": "image_url", "image_url": {"url": IMAGE}}],
    }
]
ARGUMENTS = {"city": "CANARY_TOOL_ARGS Paris"}
CALL = {"id": "call_1", "type": "function", "function": {"name": "get_weather", "arguments": "{}"}}
REPLY = {"role": "assistant", "content": None, "tool_calls": [CALL]}
RESULT = "CANARY_TOOL_RESULT 21 degrees"
ANSWER = "CANARY_ASSISTANT It is sunny."
ERROR = "CANARY_ERROR The model is busy."
COMMENT = "CANARY_COMMENT A good answer."
USAGE = {"input": 80, "input_cached_tokens": 20, "output": 9}
