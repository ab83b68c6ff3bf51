"""DSPy: a ReAct agent with a module as its sub-agent, and a stream."""

import dspy

import scenario as s


def play() -> None:
    dspy.configure(lm=dspy.LM(f"openai/{s.MODELS['openai']}", api_base=s.OPENAI_URL, api_key=s.API_KEY, cache=False))
    signature = dspy.Signature("question -> answer", s.SYSTEM)
    expert = dspy.Predict(signature)

    def ask_expert(input: str) -> str:
        return expert(question=input).answer

    agent = dspy.ReAct(signature, [*s.TOOLS.values(), dspy.Tool(ask_expert, desc=s.DELEGATION["description"])])
    for name in ("tool", "brokenTool", "delegate"):
        agent(question=s.PROMPTS[name])
    list(dspy.streamify(expert, async_streaming=False)(question=s.PROMPTS["stream"]))
    with s.may_fail():
        expert(question=s.PROMPTS["refused"])
