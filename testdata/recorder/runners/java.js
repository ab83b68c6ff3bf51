// Builds a Maven project of libraries/ with the capture's profile, and runs its main class.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { which } from './which.js';

// installed reads a version off a jar's place in Maven's repository, which is <artifact>/<version>/<file>.
function installed(artifact, jars) {
  const folder = jars.map(dirname).find((each) => basename(dirname(each)) === artifact);
  if (!folder) throw new Error(`no ${artifact} on the class path`);
  return `${artifact}@${basename(folder)}`;
}

// The JVM that Maven uses.
const java = () => (process.env.JAVA_HOME ? join(process.env.JAVA_HOME, 'bin', 'java') : which('java'));

export function prepare({ script, profile, mainClass, packages }) {
  const project = join(import.meta.dirname, '..', 'libraries', script);
  const built = join(project, 'target', profile);
  const listing = join(built, 'classpath');
  const options = ['--quiet', '--batch-mode', `-P${profile}`, `-Dbuild.folder=${built}`, `-Dmdep.outputFile=${listing}`];
  execFileSync('mvn', [...options, 'compile', 'dependency:build-classpath'], { cwd: project, stdio: ['ignore', 'inherit', 'inherit'] });
  const jars = readFileSync(listing, 'utf8').split(delimiter);
  return {
    command: [
      java(),
      // With an empty hosts file the JDK resolves no name, so a library's default endpoints are out of reach.
      `-Djdk.net.hosts.file=${devNull}`,
      // Whole stack traces would take most of a recording.
      '-XX:MaxJavaStackTraceDepth=12',
      mainClass,
    ],
    env: { CLASSPATH: [join(built, 'classes'), ...jars].join(delimiter) },
    packages: packages.map((artifact) => installed(artifact, jars)),
  };
}
