// Usage: node record.js [capture ...]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { captures } from './captures.js';
import { serve } from './provider/index.js';
import { truthOf } from './truth.js';

const here = import.meta.dirname;
const destination = process.env.RECORDER_OUT ?? join(here, '..', 'traces', 'renewable');

// A library gets this environment alone, and so none of the caller's keys.
const quiet = {
  OTEL_NODE_RESOURCE_DETECTORS: 'none',
  OTEL_METRICS_EXPORTER: 'none',
  OTEL_SERVICE_NAME: 'weather-app',
  METADATA_SERVER_DETECTION: 'none',
  MASTRA_TELEMETRY_DISABLED: 'true',
  TRACELOOP_TELEMETRY: 'false',
  DO_NOT_TRACK: '1',
};

// run plays one library against a server that is both provider and OTLP sink.
async function run({ script, args = [] }) {
  const seen = { calls: [], traces: [], logs: [] };
  const server = createServer(async (request, response) => {
    const path = request.url.split('?')[0];
    if (request.method !== 'POST') return response.end('{}'); // LangSmith asks what its server can do.
    const body = await json(request);
    const signal = path.match(/\/v1\/(traces|logs|metrics)$/)?.[1];
    if (!signal) return serve(path, body, response, seen.calls);
    seen[signal]?.push(body);
    response.writeHead(200, { 'content-type': 'application/json' }).end('{}');
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const env = { ...quiet, RECORDER_URL: `http://127.0.0.1:${server.address().port}` };
  const command = ['--stack-trace-limit=2', '--import=./loopback.js', `libraries/${script}.js`, ...args];
  const [code] = await once(spawn(process.execPath, command, { cwd: here, env, stdio: 'inherit', timeout: 120_000 }), 'exit');
  server.close();
  return code === 0 ? seen : null;
}

function save(name, seen) {
  const folder = join(destination, name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  for (const signal of ['traces', 'logs']) {
    const lines = seen[signal].map((request) => `${JSON.stringify(request)}\n`).join('');
    if (lines) writeFileSync(join(folder, `${signal}.jsonl`), lines.replaceAll(here, '/app'));
  }
  writeFileSync(join(folder, 'truth.json'), `${JSON.stringify(truthOf(captures[name], seen), null, 2)}\n`);
}

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(captures)) {
  if (!captures[name]) throw new Error(`no capture ${name}: choose from ${Object.keys(captures).join(', ')}`);
  const seen = await run(captures[name]);
  if (seen) save(name, seen);
  else process.exitCode = 1;
  console.log(`${name}: ${seen ? 'saved' : 'failed'}`);
}
