// The runners are installed once for each lock file. The package is packed anew for each use.
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { mustRun, tarball } from '../../integration/support/project.js';

export const PROJECT = resolve('spec/conformance/project');

function installRunners() {
  const lock = readFileSync(join(PROJECT, 'package-lock.json'));
  const key = createHash('sha256').update(lock).digest('hex').slice(0, 12);
  const folder = resolve('.tmp/conformance', key);
  cpSync(PROJECT, folder, { recursive: true });
  // npm writes this file last.
  if (!existsSync(join(folder, 'node_modules/.package-lock.json'))) {
    mustRun(folder, 'npm ci --ignore-scripts --prefer-offline --no-audit --no-fund');
  }
  return folder;
}

let installed;
const sites = new Map();

/**
 * A folder that resolves the packed package, this version of zone.js and its Angular.
 * The package's own dependencies are found further up, in the repository.
 */
export function siteFor(zone) {
  if (!sites.has(zone)) {
    installed ??= installRunners();
    const folder = mkdtempSync(join(installed, `zone-${zone}`, 'site-'));
    process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
    const target = join(folder, 'node_modules/zone-fake-async');
    mkdirSync(target, { recursive: true });
    mustRun(target, `tar -xzf "${tarball()}" --strip-components=1`);
    const found = mustRun(target, `node -p "require('zone.js/package.json').version"`);
    if (!found.startsWith(`${zone}.`)) throw new Error(`Wanted zone.js ${zone}, found ${found}`);
    sites.set(zone, { folder, runners: join(installed, 'runners') });
  }
  return sites.get(zone);
}
