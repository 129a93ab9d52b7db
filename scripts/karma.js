import karma from 'karma';
import { karmaSettings } from '../karma.conf.js';
import { saveCounts } from './counts.js';

const settings = await karmaSettings({ examples: process.argv.includes('--examples') });
let results = { success: 0, failed: 0 };
const server = new karma.Server(
  await karma.config.parseConfig(null, settings, { promiseConfig: true, throwErrors: true }),
  (exitCode) => {
    const failed = results.failed || Number(exitCode !== 0);
    saveCounts('browser', { passed: results.success, failed });
    process.exit(exitCode);
  },
);
server.on('run_complete', (_browsers, totals) => (results = totals));
await server.start();
