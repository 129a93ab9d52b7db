// Runs the suite in Firefox and then in WebKit.
import { runAndCount } from './runs.js';

const karmaIn = (browser) => [process.execPath, 'scripts/karma.js', `--browser=${browser}`];
const withDisplay = process.env.DISPLAY ? [] : ['xvfb-run', '--auto-servernum'];

const runs = { firefox: karmaIn('firefox'), webkit: [...withDisplay, ...karmaIn('webkit')] };
process.exitCode = (await runAndCount(runs)) ? 0 : 1;
