// One workload on one contender, in a new Chromium. Both go through Angular's hook, as under Karma.
import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { CHROME_FLAGS, findChrome } from '../scripts/chrome.js';

const LOADS = {
  ours: "import 'zone-fake-async/setup'; const zone = Zone.current;",
  'zone.js':
    "import 'zone.js'; import 'zone.js/testing'; const zone = Zone.root.fork(new Zone.ProxyZoneSpec());",
};

export const BROWSER_CONTENDERS = Object.keys(LOADS);

const chrome = await findChrome();
const TIME_LIMIT_MS = 120_000;
const pages = new Map();

function pageOf(contender) {
  const contents = `${LOADS[contender]}
    import { WORKLOADS } from './bench/workloads.js';
    const { fakeAsync, tick } = Zone[Zone.__symbol__('fakeAsyncTest')];
    const clock = { tick, spec: (body) => zone.run(fakeAsync(body)) };
    (async () => {
      const start = performance.now();
      const callbacks = await WORKLOADS[decodeURIComponent(location.hash.slice(1))](clock);
      console.log('result ' + JSON.stringify({ ms: performance.now() - start, callbacks }));
    })();`;
  const name = `.tmp/bench/${pages.size}`;
  mkdirSync('.tmp/bench', { recursive: true });
  buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    tsconfigRaw: {},
    outfile: `${name}.js`,
  });
  writeFileSync(`${name}.html`, `<!doctype html><script src="${pages.size}.js"></script>`);
  return pathToFileURL(resolve(`${name}.html`)).href;
}

export async function runInChromium(workload, contender) {
  if (!pages.has(contender)) pages.set(contender, pageOf(contender));
  const url = `${pages.get(contender)}#${encodeURIComponent(workload)}`;
  const flags = [
    '--headless',
    ...CHROME_FLAGS,
    '--enable-logging=stderr',
    '--remote-debugging-port=0',
  ];
  const browser = spawn(chrome, [...flags, url], { timeout: TIME_LIMIT_MS });
  let log = '';
  for await (const chunk of browser.stderr) {
    const result = /result (\{.+?\})/.exec((log += chunk));
    if (!result) continue;
    browser.kill();
    return JSON.parse(result[1]);
  }
  throw new Error(`${workload} did not finish on ${contender} in Chromium:\n${log}`);
}
