// Usage: node scripts/karma.js [folder] [--browser=chromium|firefox|webkit]
import { parseArgs } from 'node:util';
import karma from 'karma';
import { karmaSettings } from '../karma.conf.js';
import { saveCounts } from './counts.js';

const { positionals, values } = parseArgs({
  options: { browser: { type: 'string' } },
  allowPositionals: true,
});
const [folder] = positionals;
const settings = await karmaSettings(folder, values.browser);
let results = { success: 0, failed: 0 };
const server = new karma.Server(
  await karma.config.parseConfig(null, settings, { promiseConfig: true, throwErrors: true }),
  (exitCode) => {
    const failed = results.failed || Number(exitCode !== 0);
    if (!folder) saveCounts(values.browser ?? 'browser', { passed: results.success, failed });
    process.exit(exitCode);
  },
);
server.on('run_complete', (_browsers, totals) => (results = totals));
await server.start();
