import { withoutFakes } from '../platform/fake-timers.js';
import { whereDateIsVirtual } from './date.js';
import { readDate } from './monotonic.js';
import { standIn, virtualMethod } from './patches.js';
import type { Source } from './source.js';

/** `Intl.DateTimeFormat` reads the clock itself when it is given no date. */
export const intl: Source = (anyCurrent) => {
  const current = whereDateIsVirtual(anyCurrent);
  const { prototype } = withoutFakes(globalThis, 'Intl').DateTimeFormat;
  const { formatToParts } = prototype;

  // `format` is a getter that returns a function bound to its formatter, the same one each time.
  const getFormat = Object.getOwnPropertyDescriptor(prototype, 'format')?.get;
  const standIns = new WeakMap<object, unknown>();
  function apply(_get: unknown, formatter: Intl.DateTimeFormat): unknown {
    const bound = getFormat!.call(formatter) as Intl.DateTimeFormat['format'];
    if (!standIns.has(bound)) {
      standIns.set(
        bound,
        standIn(bound, current, (time, [date = readDate(time)]) => bound(date)),
      );
    }
    return standIns.get(bound);
  }
  if (getFormat)
    Reflect.defineProperty(prototype, 'format', {
      get: new Proxy<() => unknown>(getFormat, { apply }),
    });

  return virtualMethod(
    prototype,
    'formatToParts',
    current,
    (time, [date = readDate(time)], _, self) => formatToParts.call(self, date),
  );
};
