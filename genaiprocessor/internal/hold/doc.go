// Package hold keeps gated spans until their trace's root arrives, so that they
// inherit from it and reach the next component in one request with it.
//
//	request ──▶ learn ──┬─ no root yet ──▶ waiting ── root, timeout, ──┐
//	                    │                             overflow         ▼
//	                    ├─ root of waiting spans ──────────────────▶ pack ──▶ next ◀─ retry ─┐
//	                    │                                                      └─ refused ─▶ backlog
//	                    └─ all else ───────────────────────────────────────▶ next
//
// A trace whose spans await log records stays in waiting for a few seconds past its root.
//
// A held span has been acknowledged, so if the next component refuses it, it is
// kept and offered again. No other span is: its sender gets the refusal. While
// it refuses, new spans pass unheld, but for those that lack one of the user's keys.
//
// The lock guards only the store. Encoding, decoding and every call to the next
// component happen outside it.
package hold
