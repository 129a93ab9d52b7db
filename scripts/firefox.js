import { findOnPath } from './executables.js';

/** Firefox calls home in many ways. Each is off, and no host name resolves in case one is missed. */
const PREFS = {
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.proxy.type': 0,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'app.normandy.enabled': false,
  'app.update.auto': false,
  'browser.newtabpage.enabled': false,
  'browser.region.network.url': '',
  'browser.safebrowsing.downloads.enabled': false,
  'browser.safebrowsing.malware.enabled': false,
  'browser.safebrowsing.phishing.enabled': false,
  'browser.search.update': false,
  'datareporting.healthreport.uploadEnabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'datareporting.usage.uploadEnabled': false,
  'dom.push.connection.enabled': false,
  'extensions.getAddons.cache.enabled': false,
  'extensions.systemAddon.update.enabled': false,
  'extensions.update.enabled': false,
  'media.gmp-manager.updateEnabled': false,
  'toolkit.telemetry.enabled': false,
  'toolkit.telemetry.server': '',
};

/** Karma's plugin and launcher for FIREFOX_BIN, or else for a Firefox on PATH. */
export function firefox() {
  const command = process.env.FIREFOX_BIN ?? findOnPath(['firefox', 'firefox-esr']);
  if (!command) throw new Error('No Firefox found. Put it on PATH, or set FIREFOX_BIN.');
  return {
    plugin: 'karma-firefox-launcher',
    // Not FirefoxHeadless, which also opens a debugger's port.
    launcher: { base: 'Firefox', command, flags: ['-headless'], prefs: PREFS },
  };
}
