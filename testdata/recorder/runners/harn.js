// Runs a script of libraries/harn/ with the harn on PATH.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { apiKey } from '../scenario.js';
import { which } from './which.js';

const root = join(import.meta.dirname, '..', 'libraries', 'harn');

export function prepare(capture) {
  const harn = which('harn');
  const [version] = execFileSync(harn, ['--version'], { encoding: 'utf8' }).match(/\d+\.\d+\.\d+/);
  return {
    // Harn keeps its run records and caches beside the script, so it gets a copy in the temporary HOME.
    command: ['/bin/sh', '-c', 'cp "$1" main.harn && exec "$0" run main.harn', harn, join(root, `${capture.script}.harn`)],
    env: {
      OPENAI_API_KEY: apiKey,
      ANTHROPIC_API_KEY: apiKey,
      HARN_PROVIDERS_CONFIG: join(root, 'providers.toml'),
      HARN_SECRET_PROVIDERS: 'env',
      HARN_DISABLE_CATALOG_REFRESH: '1',
      HARN_EGRESS_DEFAULT: 'deny',
      HARN_EGRESS_ALLOW: '127.0.0.1',
      HARN_EGRESS_ALLOW_LOOPBACK: '1',
    },
    urlIn: 'HARN_OTEL_ENDPOINT',
    stderr: 'pipe',
    packages: [`harn-cli@${version}`],
  };
}
