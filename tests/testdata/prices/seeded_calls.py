"""Makes up calls, and prints what the genai-prices package charges for each.

Usage: seeded_calls.py PRICES_FILE COUNT SEED

COUNT of the calls have a price. If PRICES_FILE does not exist, the package's own data is written there first.
"""

import dataclasses
import json
import random
import sys
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any

import genai_prices
from genai_prices import data, data_snapshot, data_units, types

Json = dict[str, Any]
# The tokens of a call that share all their dimensions, such as cached audio input.
Cell = tuple[dict[str, str], int]

# What the conventions call the providers whose id in the data is another.
CONVENTIONS = {"aws": "aws.bedrock", "azure": "azure.ai.openai", "google": "gcp.vertex_ai", "x-ai": "x_ai"}
ATTRIBUTES = {
    "input_tokens": "gen_ai.usage.input_tokens",
    "output_tokens": "gen_ai.usage.output_tokens",
    "cache_read_tokens": "gen_ai.usage.cache_read.input_tokens",
    "cache_write_tokens": "gen_ai.usage.cache_write.input_tokens",
    "cache_write_1h_tokens": "agentic.usage.cache_write.1h.input_tokens",
    "output_reasoning_tokens": "gen_ai.usage.reasoning.output_tokens",
    **{
        key.format(modality): attribute.format(modality)
        for modality in ("text", "image", "audio")
        for key, attribute in {
            "input_{}_tokens": "gen_ai.usage.{}.input_tokens",
            "output_{}_tokens": "gen_ai.usage.{}.output_tokens",
            "cache_{}_read_tokens": "gen_ai.usage.{}.cache_read.input_tokens",
        }.items()
    },
}
VARIANTS = {"service_tier": "openai.response.service_tier", "speed": "agentic.request.speed"}


def as_json(value: object) -> object:
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, date | time):
        return value.isoformat()
    members = vars(value)
    if dataclasses.is_dataclass(value):
        members = {field.name: members.get(field.name) for field in dataclasses.fields(value)}
    return {
        key.rstrip("_"): member
        for key, member in members.items()
        if member is not None and key != "extractors" and not key.startswith("_")
    }


def names_in(clause: Json) -> list[str]:
    """Texts that the rule, or a part of it, is about."""
    ((kind, operand),) = clause.items()
    if kind in ("or", "and"):
        return [name for part in operand for name in names_in(part)]
    return [] if kind == "regex" else [operand]


def make_cells(rng: random.Random) -> list[Cell]:
    size = rng.choice([50, 5_000, 60_000, 400_000])
    cells: list[Cell] = [
        ({"direction": "input"}, rng.randint(1, size)),
        ({"direction": "output"}, rng.randint(1, 4_000)),
    ]
    optional: list[dict[str, str]] = [
        {"direction": "input", "token_type": "cache_read"},
        {"direction": "input", "token_type": "cache_write", "cache_ttl": "5m"},
        {"direction": "input", "token_type": "cache_write", "cache_ttl": "1h"},
        {"direction": "output", "token_type": "reasoning"},
    ]
    for modality in ("text", "image", "audio"):
        optional += [
            {"direction": "input", "modality": modality},
            {"direction": "input", "modality": modality, "token_type": "cache_read"},
            {"direction": "output", "modality": modality},
        ]
    return cells + [(dimensions, rng.randint(1, size // 4)) for dimensions in optional if rng.random() < 0.35]


def usage_of(cells: list[Cell]) -> dict[str, int]:
    usage = {}
    for key, unit in data_units.unit_data.items():
        wanted = unit["dimensions"].items()
        if ("family", "tokens") in wanted:
            usage[key] = sum(count for has, count in cells if wanted <= {**has, "family": "tokens"}.items())
    return usage


def make_call(rng: random.Random, provider: Json, model: Json) -> Json:
    name = rng.choice([model["id"], *names_in(model["match"])]) + rng.choice(["", "", "", "", "-20260115", "-custom"])
    began = datetime(2025, 1, 1, tzinfo=UTC) + timedelta(seconds=rng.randrange(900 * 24 * 3600))
    usage = usage_of(make_cells(rng))
    named = provider["id"] if rng.random() < 0.9 or "/" in name else None
    when: dict[str, str] = rng.choice([{}, *(variant["when"] for variant in model.get("price_variants", []))])
    context = {key: value for key, value in when.items() if key in VARIANTS}
    try:
        charged = genai_prices.calc_price(
            genai_prices.Usage(**usage), name, provider_id=named, genai_request_timestamp=began, price_context=context
        )
        cost = float(charged.total_price)
    except LookupError:
        cost = None
    texts = {"gen_ai.request.model": name, **{VARIANTS[key]: value for key, value in context.items()}}
    if named:
        texts["gen_ai.provider.name"] = CONVENTIONS.get(named, named)
    counts = {attribute: usage[key] for key, attribute in ATTRIBUTES.items() if usage[key]}
    return {"began": began.isoformat(), "texts": texts, "counts": counts, "cost": cost}


def main(path: Path, count: int, seed: int) -> None:
    if not path.exists():
        path.write_text(json.dumps(data.providers, default=as_json))
    providers = json.loads(path.read_text())
    data_snapshot.set_custom_snapshot(data_snapshot.DataSnapshot(types._providers_from_raw(providers), False))
    models = [(provider, model) for provider in providers for model in provider["models"]]
    # Most models have two flat prices, so half the calls go to the others.
    marks = ("tiers", "constraint", "audio_", "image_", "_1h", "reasoning", "requests_", "price_variants")
    intricate = [pair for pair in models if any(mark in json.dumps(pair[1]) for mark in marks)]
    rng = random.Random(seed)
    calls: list[Json] = []
    priced = 0
    while priced < count:
        calls.append(make_call(rng, *rng.choice(intricate if priced % 2 else models)))
        priced += calls[-1]["cost"] is not None
    json.dump(calls, sys.stdout)


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))
