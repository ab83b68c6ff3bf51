// Runs a script of libraries/ with the packages that npm has installed.
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';

const recorder = join(import.meta.dirname, '..');

// installed gives the version that a script gets, which may have packages of its own.
function installed(folder, script) {
  const manifest = createRequire(script).resolve.paths(folder).map((place) => join(place, folder, 'package.json')).find(existsSync);
  if (!manifest) throw new Error(`no ${folder}: run npm install`);
  const { name, version } = JSON.parse(readFileSync(manifest));
  return `${name}@${version}`;
}

export function prepare(capture) {
  const script = join(recorder, 'libraries', `${capture.script}.js`);
  return {
    command: [process.execPath, '--stack-trace-limit=2', '--import=./loopback.js', script],
    cwd: recorder,
    env: { OTEL_NODE_RESOURCE_DETECTORS: 'none', METADATA_SERVER_DETECTION: 'none', MASTRA_TELEMETRY_DISABLED: 'true' },
    packages: capture.packages.map((folder) => installed(folder, script)),
  };
}
