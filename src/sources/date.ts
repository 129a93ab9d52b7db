import { fakeClockOf } from '../platform/fake-timers.js';
import { watchGlobal } from '../platform/globals.js';
import { RealDate } from '../platform/real-time.js';
import { ORIGINAL_FUNCTION_KEY, zoneSetting } from '../platform/zone-internals.js';
import { readDate } from './monotonic.js';
import { standIn } from './patches.js';
import type { CurrentTime, Source } from './source.js';

/** zone.js's flag holds for every source of the date, or they would disagree. */
export function whereDateIsVirtual(current: CurrentTime): CurrentTime {
  return () => {
    const time = current();
    return time && !zoneSetting('disableDatePatching') ? time : undefined;
  };
}

interface DateStandIn {
  readonly StandIn: DateConstructor;
  readonly forgetSpies: () => void;
}

/**
 * `Date` itself, seen through a proxy: subclasses, `instanceof` and added statics all work.
 *
 * As with zone.js's two `Date`s, there are two `now`s. A spy that is made on the clock rules there.
 * One that is made off it is on the real `now`, and gives a spec its first date.
 */
function dateStandIn(current: CurrentTime): DateStandIn {
  const virtualNow = standIn(RealDate.now, current, readDate);
  const onClock = Object.defineProperty({ now: virtualNow }, 'now', { enumerable: false });
  const holder = (key: PropertyKey): object => (key === 'now' && current() ? onClock : RealDate);
  /** A runner removes a spy from outside the spec, by assigning the function that it displaced. */
  const displacedFrom = new WeakMap<object, object>();

  function defineNow(property: PropertyDescriptor): boolean {
    let home = displacedFrom.get(property.value);
    if (home) displacedFrom.delete(property.value);
    else {
      home = holder('now');
      const displaced: unknown = Reflect.getOwnPropertyDescriptor(home, 'now')?.value;
      if (displaced instanceof Object && displaced !== property.value)
        displacedFrom.set(displaced, home);
    }
    return Reflect.defineProperty(home, 'now', property);
  }

  const StandIn: DateConstructor = new Proxy(RealDate, {
    apply: () => (current() ? new RealDate(onClock.now()).toString() : RealDate()),
    construct: (_real, args, newTarget) =>
      Reflect.construct(
        RealDate,
        args.length === 0 && current() ? [onClock.now()] : args,
        newTarget === StandIn ? RealDate : newTarget,
      ),
    get: (_real, key) => (key === ORIGINAL_FUNCTION_KEY ? RealDate : Reflect.get(holder(key), key)),
    getOwnPropertyDescriptor: (_real, key) => Reflect.getOwnPropertyDescriptor(holder(key), key),
    // Assignments arrive here too.
    defineProperty: (_real, key, property) =>
      key === 'now' ? defineNow(property) : Reflect.defineProperty(RealDate, key, property),
  });
  return { StandIn, forgetSpies: () => void (onClock.now = virtualNow) };
}

export function isDateStandIn(value: unknown): boolean {
  // A subclass inherits the answer to the first question.
  const original = Reflect.get(Object(value), ORIGINAL_FUNCTION_KEY);
  return original === RealDate && Object.getPrototypeOf(value) === Function.prototype;
}

export const date: Source = (current) => {
  const virtual = whereDateIsVirtual(current);
  /** Only the latest one follows the clock. */
  function newStandIn(): DateStandIn {
    const made: DateStandIn = dateStandIn(() => (made.StandIn === StandIn ? virtual() : undefined));
    return made;
  }

  let { StandIn, forgetSpies } = newStandIn();
  /** The global `Date` outside a spec, when nobody fakes it. */
  let usual = RealDate;
  /** What the spec found instead: a spy, or the `Date` of another fake clock. */
  let displaced: DateConstructor | undefined;

  function put(value: DateConstructor): void {
    globalThis.Date = value;
    if (globalThis.Date === value) return;
    // A spy may have been made as a getter.
    Object.defineProperty(globalThis, 'Date', { configurable: true, writable: true, value });
    if (usual === StandIn) watch();
  }

  function nameAsConstructor(value: DateConstructor): void {
    if (RealDate.prototype.constructor !== value)
      Reflect.set(RealDate.prototype, 'constructor', value);
  }

  function watch(): void {
    watchGlobal('Date', (value) => {
      // Such a fake names the real class in each date that it makes, and equal dates must agree.
      const extendsReal = fakeClockOf(value) && Object.getPrototypeOf(value) === RealDate;
      nameAsConstructor(extendsReal ? RealDate : StandIn);
      if (value !== displaced) displaced = undefined;
      return value === RealDate ? StandIn : undefined;
    });
  }

  return [
    {
      displaces: true,
      forgetSpies: () => forgetSpies(),
      makeLasting() {
        if (zoneSetting('disableDatePatching')) return;
        usual = StandIn;
        const found = globalThis.Date;
        watch();
        globalThis.Date = found;
      },
      handToRunner(makeReal) {
        if (!makeReal || globalThis.Date !== StandIn) return;
        ({ StandIn, forgetSpies } = newStandIn());
        globalThis.Date = usual = StandIn;
      },
      install() {
        const found = globalThis.Date;
        // The date of fake-timers reads a clock that is joined to ours.
        if (zoneSetting('disableDatePatching') || fakeClockOf(found)) return;
        if (found !== StandIn) {
          put(StandIn);
          displaced = found;
        }
        nameAsConstructor(StandIn);
      },
      restore() {
        const next = displaced ?? usual;
        displaced = undefined;
        if (next !== StandIn && globalThis.Date === StandIn) put(next);
        if (usual === RealDate) nameAsConstructor(RealDate);
      },
    },
  ];
};
