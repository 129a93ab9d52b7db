import { INSTALL_CHECK_KEY, installedClockOf } from '../platform/fake-timers.js';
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

let onInstallCheck: (() => void) | undefined;

/** Has `listener` called when fake-timers is about to install a clock over our `Date`. */
export function beforeFakeTimersInstall(listener: () => void): void {
  onInstallCheck = listener;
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
    get(_real, key) {
      if (key === INSTALL_CHECK_KEY) onInstallCheck?.();
      return key === ORIGINAL_FUNCTION_KEY ? RealDate : Reflect.get(holder(key), key);
    },
    getOwnPropertyDescriptor: (_real, key) => Reflect.getOwnPropertyDescriptor(holder(key), key),
    // Assignments arrive here too.
    defineProperty: (_real, key, property) =>
      key === 'now' ? defineNow(property) : Reflect.defineProperty(RealDate, key, property),
  });
  return { StandIn, forgetSpies: () => void (onClock.now = virtualNow) };
}

function put(value: DateConstructor): void {
  globalThis.Date = value;
  // A spy may have been made as a getter.
  if (globalThis.Date !== value)
    Object.defineProperty(globalThis, 'Date', { configurable: true, writable: true, value });
}

export const date: Source = (current) => {
  const virtual = whereDateIsVirtual(current);
  /** A runner that was handed one puts it back after its own fake. */
  const ours = new WeakSet<object>([RealDate]);
  /** Only the latest one follows the clock. */
  function newStandIn(): DateStandIn {
    const made: DateStandIn = dateStandIn(() => (made.StandIn === StandIn ? virtual() : undefined));
    ours.add(made.StandIn);
    return made;
  }

  let { StandIn, forgetSpies } = newStandIn();
  /** The global `Date` outside a spec, when nobody fakes it. */
  let usual = RealDate;
  let isHeld = false;
  /** What the spec found instead, such as a spy, for as long as nobody has removed that. */
  let displaced: { readonly value: DateConstructor; stopWatching(): boolean } | undefined;

  function takeDisplaced(): DateConstructor | undefined {
    const taken = displaced;
    displaced = undefined;
    return taken?.stopWatching() ? taken.value : undefined;
  }

  const isOurs = (value: unknown): boolean => ours.has(value as object);

  function reclaim(): void {
    if (zoneSetting('disableDatePatching') && !isHeld) return;
    const wanted = isHeld ? StandIn : usual;
    const found = globalThis.Date;
    if (found !== wanted && isOurs(found)) put(wanted);
    // A fake names the class that it extends in each date that it makes, and equal dates must agree.
    const extended: unknown = installedClockOf(found) && Object.getPrototypeOf(found);
    const named = isOurs(extended) ? extended : wanted;
    if (RealDate.prototype.constructor !== named)
      Reflect.set(RealDate.prototype, 'constructor', named);
  }

  return [
    {
      displaces: true,
      reclaim,
      forgetSpies: () => forgetSpies(),
      makeLasting() {
        if (zoneSetting('disableDatePatching')) return;
        usual = StandIn;
        reclaim();
      },
      handToRunner(makeReal) {
        if (!makeReal || globalThis.Date !== StandIn) return;
        ({ StandIn, forgetSpies } = newStandIn());
        globalThis.Date = usual = StandIn;
        reclaim();
      },
      install() {
        if (zoneSetting('disableDatePatching')) return;
        isHeld = true;
        const found = globalThis.Date;
        // The date of fake-timers reads a clock that is joined to ours.
        if (!isOurs(found) && !installedClockOf(found)) {
          put(StandIn);
          displaced = { value: found, stopWatching: watchGlobal('Date', takeDisplaced) };
        }
        reclaim();
      },
      restore() {
        isHeld = false;
        const found = takeDisplaced();
        if (found && globalThis.Date === StandIn) put(found);
        reclaim();
      },
    },
  ];
};
