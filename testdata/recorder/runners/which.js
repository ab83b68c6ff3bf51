// A program gets no PATH, so its runner looks the executable up.
import { execFileSync } from 'node:child_process';

export const which = (name) => execFileSync('sh', ['-c', `command -v ${name}`], { encoding: 'utf8' }).trim();
