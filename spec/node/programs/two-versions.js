// Loads this build beside another: a later one, or one that behaves as 0.1.0 did.
import { cpSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const require = createRequire(import.meta.url);

const versions = {
  this: () => require('zone-fake-async/setup'),
  '0.1.0'() {
    require('zone.js/node');
    Zone[Symbol.for('zone-fake-async:private-api')] ??= {};
  },
  later() {
    const folder = mkdtempSync(resolve('.tmp/later-'));
    for (const part of ['package.json', 'dist'])
      cpSync(part, `${folder}/${part}`, { recursive: true });
    const host = `${folder}/dist/zone-fake-async-host-node.cjs`;
    writeFileSync(host, readFileSync(host, 'utf8').replace(/"[\d.]+\+\w+"/g, '"9.9.9"'));
    require(`${folder}/dist/zone-fake-async-index.cjs`);
  },
};

try {
  for (const version of process.argv.slice(2)) versions[version]();
  console.log('null');
} catch (error) {
  console.log(JSON.stringify(error.message));
}
