// Writes a capture's folder, without what would tell of this machine.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { truthOf } from './truth.js';

const here = import.meta.dirname;
const destination = process.env.RECORDER_OUT ?? join(here, '..', 'traces', 'renewable');
const maxBytes = 200_000;

function scrub(text, program, { home, port }) {
  const paths = Object.entries({ [here]: '/app', [home]: '/app/home', ...program.paths });
  // The longest first, as one folder may be inside another.
  for (const [path, standIn] of paths.sort(([a], [b]) => b.length - a.length)) text = text.replaceAll(path, standIn);
  // A host name may be an ordinary word, so only a whole string is taken for it.
  for (const quote of ['"', '\\"', "'"]) text = text.replaceAll(`${quote}${hostname()}${quote}`, `${quote}app-host${quote}`);
  return text.replaceAll(new RegExp(`(?<![\\w.])${port}(?!\\w)`, 'g'), '8080');
}

function omitSpans(requests, omits) {
  for (const scope of requests.flatMap((r) => r.resourceSpans).flatMap((r) => r.scopeSpans)) {
    scope.spans = scope.spans.filter((span) => !omits(span));
  }
}

export function save(name, capture, program, seen) {
  if (capture.omits) omitSpans(seen.traces, capture.omits);
  const lines = (requests) => scrub(requests.map((request) => `${JSON.stringify(request)}\n`).join(''), program, seen);
  const files = {
    'traces.jsonl': lines(seen.traces),
    'logs.jsonl': lines(seen.logs),
    'stderr.log': scrub(seen.stderr, program, seen),
    'truth.json': `${JSON.stringify(truthOf(capture, seen, program.packages), null, 2)}\n`,
  };
  const folder = join(destination, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const [file, text] of Object.entries(files)) if (text) writeFileSync(join(folder, file), text);
  // Saved all the same, to show what takes the room.
  const bytes = Buffer.byteLength(Object.values(files).join(''));
  if (bytes >= maxBytes) throw new Error(`${bytes} bytes is not under ${maxBytes}: play less of the scenario`);
}
