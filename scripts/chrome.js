import { findOnPath, isExecutable } from './executables.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

export const CHROME_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Chromium will not start as root with its sandbox on.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

async function bundledChromium() {
  // A machine with no browser often lacks the libraries that one needs. The package unpacks its own
  // only where it thinks that it is on AWS Lambda.
  process.env.AWS_LAMBDA_JS_RUNTIME ??= 'nodejs20.x';
  const { default: bundled } = await import('@sparticuz/chromium');
  return bundled.executablePath();
}

/** The path of CHROME_BIN, or else of a Chrome on PATH, or else of the one in node_modules. */
export async function findChrome() {
  if (process.env.CHROME_BIN) return process.env.CHROME_BIN;
  const installed = findOnPath(NAMES) ?? [MAC_CHROME].find(isExecutable);
  if (installed) return installed;
  if (process.platform === 'linux' && process.arch === 'x64') return bundledChromium();
  throw new Error(
    'No browser found. Install Google Chrome or Chromium, then put it on PATH or set CHROME_BIN.',
  );
}

/** Karma's plugin and launcher for that Chrome. */
export async function chromium() {
  process.env.CHROME_BIN = await findChrome();
  return {
    plugin: 'karma-chrome-launcher',
    launcher: { base: 'ChromeHeadless', flags: CHROME_FLAGS },
  };
}
