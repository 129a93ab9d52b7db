// `#host` in Node. It is CommonJS because only `require` can load zone.js on a condition.
/* eslint-disable @typescript-eslint/no-require-imports */
export const loadedZoneIntoNode: boolean = typeof Zone === 'undefined';

if (loadedZoneIntoNode) {
  // Beside a DOM such as jsdom, zone.js/node leaves the global timers unpatched.
  if (typeof window !== 'undefined' && 'HTMLElement' in window) require('zone.js');
  else require('zone.js/node');
}

export function builtin(name: string): unknown {
  return process.getBuiltinModule?.(name) ?? require(name);
}
