import { RealDate } from '../platform/real-time.js';
import { ORIGINAL_FUNCTION_KEY, zoneSetting } from '../platform/zone-internals.js';
import { override, standIn, swap } from './patches.js';
import type { Source } from './source.js';

/** `Date` itself, seen through a proxy: subclasses, `instanceof` and added statics all work. */
export const date: Source = (current) => {
  const virtualNow = standIn(RealDate.now, current, (time) => Math.floor(time.wallTime));
  // `now` lives apart from the real Date, so that a spy on it goes away with the spec.
  const own = { now: virtualNow };
  Object.defineProperty(own, 'now', { enumerable: false });
  const holder = (key: PropertyKey): object => (key === 'now' ? own : RealDate);

  const VirtualDate = new Proxy(RealDate, {
    apply: () => new RealDate(own.now()).toString(),
    construct: (_real, args, newTarget) =>
      Reflect.construct(RealDate, args.length > 0 ? args : [own.now()], newTarget),
    get: (_real, key) => (key === ORIGINAL_FUNCTION_KEY ? RealDate : Reflect.get(holder(key), key)),
    getOwnPropertyDescriptor: (_real, key) => Reflect.getOwnPropertyDescriptor(holder(key), key),
    // Assignments arrive here too.
    defineProperty: (_real, key, property) => Reflect.defineProperty(holder(key), key, property),
  });

  const global = override(globalThis, 'Date', () => VirtualDate);
  const constructor = swap(RealDate.prototype, 'constructor', RealDate, VirtualDate);
  return [
    {
      install() {
        if (zoneSetting('disableDatePatching')) return;
        own.now = virtualNow;
        global.install();
        constructor.install();
      },
      restore() {
        global.restore();
        constructor.restore();
      },
    },
  ];
};
