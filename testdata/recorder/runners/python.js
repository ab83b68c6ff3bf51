// Runs a script of python/scripts/ in an environment of its own, which uv builds from the script's header.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..', 'python');
// Pins what the headers do not: nothing published later is installed.
const publishedBefore = '2026-12-25T00:00:00Z';

const output = (executable, ...args) => execFileSync(executable, args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();

export function prepare(capture) {
  const script = join(root, 'scripts', `${capture.script}.py`);
  output('uv', 'sync', '--quiet', '--script', script, '--exclude-newer', publishedBefore);
  const python = output('uv', 'python', 'find', '--script', script);
  const { packages, paths } = JSON.parse(output(python, '-I', join(root, 'environment.py'), ...capture.packages));
  return {
    command: [python, script],
    // Python loads the guard, sitecustomize.py, from this path. Its cache keeps compiled files out of the repository.
    env: { PYTHONPATH: root, PYTHONPYCACHEPREFIX: join(python, '..', '..', 'pycache'), PYTHONUTF8: '1' },
    packages,
    paths,
  };
}
