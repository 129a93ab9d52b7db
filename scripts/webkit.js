import { existsSync, readdirSync } from 'node:fs';
import { isExecutable } from './executables.js';

/** Debian keeps WebKitGTK's own small browser off PATH, in the folder of the architecture. */
function findMiniBrowser() {
  const folders = existsSync('/usr/lib') ? readdirSync('/usr/lib') : [];
  return folders.map((name) => `/usr/lib/${name}/webkit2gtk-4.1/MiniBrowser`).find(isExecutable);
}

function MiniBrowser(decorate, { command }) {
  decorate(this);
  this.name = 'WebKit';
  this._start = (url) => this._execCommand(command, [url]);
}
MiniBrowser.$inject = ['baseBrowserDecorator', 'args'];

/** Karma's plugin and launcher for WEBKIT_BIN, or else for Debian's MiniBrowser. */
export function webkit() {
  const command = process.env.WEBKIT_BIN ?? findMiniBrowser();
  if (!command) {
    throw new Error("No WebKit found. Install Debian's webkit2gtk-driver, or set WEBKIT_BIN.");
  }
  if (!process.env.DISPLAY) throw new Error('WebKit needs a display. Run this under xvfb-run.');
  return {
    plugin: { 'launcher:MiniBrowser': ['type', MiniBrowser] },
    launcher: { base: 'MiniBrowser', command },
  };
}
