// Usage: node record.js [capture ...]
import { readdirSync } from 'node:fs';
import { play } from './play.js';
import { save } from './save.js';

const captures = {};
for (const file of readdirSync(new URL('captures', import.meta.url))) {
  Object.assign(captures, (await import(`./captures/${file}`)).captures);
}

async function record(name, capture) {
  const { prepare } = await import(`./runners/${capture.language ?? 'javascript'}.js`);
  const program = await prepare(capture);
  save(name, capture, program, await play(capture, program));
}

const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(captures)) {
  if (!captures[name]) throw new Error(`no capture ${name}: choose from ${Object.keys(captures).join(', ')}`);
  try {
    await record(name, captures[name]);
    console.log(`${name}: saved`);
  } catch (error) {
    console.error(`${name}: failed: ${error.message}`);
    process.exitCode = 1;
  }
}
