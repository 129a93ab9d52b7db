import { standIn, swap } from './patches.js';
import type { Source } from './source.js';

/** `Intl.DateTimeFormat` reads the clock itself when it is given no date. */
export const intl: Source = (current) => {
  const { prototype } = Intl.DateTimeFormat;
  const orNow = (date?: Date | number): Date | number | undefined =>
    date === undefined ? current()?.wallTime : date;

  const realFormatToParts = prototype.formatToParts;
  function formatToParts(this: Intl.DateTimeFormat, date?: Date | number): unknown {
    return realFormatToParts.call(this, orNow(date));
  }

  // `format` is a getter that returns a function bound to its formatter, the same one each time.
  const realFormat = Object.getOwnPropertyDescriptor(prototype, 'format')!;
  const standIns = new WeakMap<object, unknown>();
  const virtualFormat: PropertyDescriptor = {
    get() {
      const bound = realFormat.get!.call(this) as Intl.DateTimeFormat['format'];
      if (!standIns.has(bound)) {
        standIns.set(
          bound,
          standIn(bound, current, (_time, [date]) => bound(orNow(date))),
        );
      }
      return standIns.get(bound);
    },
  };

  return [
    swap(prototype, 'formatToParts', realFormatToParts, formatToParts),
    {
      install: () => void Object.defineProperty(prototype, 'format', virtualFormat),
      restore: () => void Object.defineProperty(prototype, 'format', realFormat),
    },
  ];
};
