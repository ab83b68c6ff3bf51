// Plays one program against a server that is both provider and OTLP sink.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { json, text } from 'node:stream/consumers';
import { serve } from './provider/index.js';
import * as scenario from './scenario.js';
import { receive } from './sink/index.js';

// A library gets these, its runner's and its capture's variables, and so none of the caller's keys.
const quiet = {
  OTEL_METRICS_EXPORTER: 'none',
  OTEL_SERVICE_NAME: 'weather-app',
  TRACELOOP_TELEMETRY: 'false',
  DO_NOT_TRACK: '1',
};

async function handle(capture, request, response, seen) {
  const path = request.url.split('?')[0];
  if (request.method !== 'POST') return response.end('{}'); // LangSmith asks what its server can do.
  if (path.endsWith('/images')) return response.writeHead(404).end(); // OpenLLMetry uploads them, and a collector declines.
  const signal = path.match(/\/v1\/(traces|logs|metrics)$/)?.[1];
  if (signal) return receive(signal, request, response, seen);
  return serve(capture, path, await json(request), response, seen.calls);
}

// A program is what a runner's prepare gives:
//   command   the executable and its arguments
//   env       its variables
//   urlIn     a variable that gets the server's URL, as RECORDER_URL does
//   stderr    'pipe' if its standard error is telemetry, to be saved
//   cwd       its folder; a temporary HOME by default
//   packages  name@version of each of the capture's packages
//   paths     this machine's folders, each with what stands for it in a recording
export async function play(capture, program) {
  const seen = { calls: [], traces: [], logs: [] };
  const faults = [];
  const server = createServer((request, response) =>
    handle(capture, request, response, seen).catch((error) => {
      faults.push(error.message);
      response.destroy();
    }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  const url = `http://127.0.0.1:${port}`;
  const home = realpathSync(mkdtempSync(join(tmpdir(), 'recorder-')));
  const given = { HOME: home, RECORDER_URL: url, RECORDER_SCENARIO: JSON.stringify({ ...scenario, url }) };
  if (program.urlIn) given[program.urlIn] = url;
  const env = { ...quiet, ...given, ...program.env, ...capture.env };
  const [executable, ...args] = [...program.command, ...(capture.args ?? [])];
  try {
    const stdio = ['ignore', 'inherit', program.stderr ?? 'inherit'];
    const child = spawn(executable, args, { cwd: program.cwd ?? home, env, stdio, timeout: 300_000 });
    const [[code, signal], stderr] = await Promise.all([once(child, 'exit'), child.stderr ? text(child.stderr) : '']);
    seen.stderr = stderr;
    if (code !== 0) faults.push(`the program ended with ${code ?? signal}\n${stderr}`.trim());
  } finally {
    server.close();
    rmSync(home, { recursive: true, force: true });
  }
  if (faults.length > 0) throw new Error(faults[0]);
  return { ...seen, port, home };
}
