import type { Clock, StopRule } from './clock.js';
import { Heap, type HeapNode } from './heap.js';
import { serialOf, type Timer, usesFlushTurn } from './timer.js';

export function noTimers<T extends Timer>(): StopRule<T> {
  return { next: () => undefined };
}

/** A class, where the others are closures: a spec may call `tick` a million times. */
class Until<T extends Timer> implements StopRule<T> {
  constructor(
    readonly clock: Clock<T>,
    readonly endsAt: number,
  ) {}

  next(): T | undefined {
    const timer = this.clock.nextTimer();
    return timer && timer.dueAt <= this.endsAt ? timer : undefined;
  }
}

/** Every timer that is due by `time`, those set on the way included. */
export function until<T extends Timer>(clock: Clock<T>, time: number): StopRule<T> {
  return new Until(clock, time);
}

/** As `until`, but only the timers that are queued now. Intervals among them still repeat. */
export function queuedUntil<T extends Timer>(clock: Clock<T>, time: number): StopRule<T> {
  const tickets = new Heap<HeapNode & { timer: T }>();
  const admit = (timer: T): void => {
    if (timer.heapIndex < 0 || timer.dueAt > time) return;
    tickets.push({ dueAt: timer.dueAt, order: timer.order, heapIndex: -1, timer });
  };
  clock.timers.forEach(admit);
  let previous: T | undefined;
  return {
    endsAt: time,
    next() {
      if (previous?.kind === 'interval') admit(previous);
      for (let ticket; (ticket = tickets.peek());) {
        tickets.remove(ticket);
        const { timer } = ticket;
        if (timer.heapIndex >= 0 && timer.order === ticket.order) return (previous = timer);
      }
      return undefined;
    },
  };
}

/** Each timer that is due by now, once. */
export function overdue<T extends Timer>(clock: Clock<T>): StopRule<T> {
  const firstLaterSerial = clock.nextSerial;
  const due = clock
    .timersInDueOrder()
    .filter((timer) => timer.dueAt <= clock.now)
    .reverse();
  return {
    next() {
      for (let timer; (timer = due.pop());) {
        if (timer.heapIndex >= 0 && serialOf(timer) < firstLaterSerial) return timer;
      }
      return undefined;
    },
  };
}

/** Timers in due order, for as long as `condition` holds. */
export function asLongAs<T extends Timer>(clock: Clock<T>, condition: () => boolean): StopRule<T> {
  return { next: () => (condition() ? clock.nextTimer() : undefined) };
}

/** As `rule`, until `stops` says yes. The clock then stays where it is. */
export function unless<T extends Timer>(stops: () => boolean, rule: StopRule<T>): StopRule<T> {
  return {
    next: () => (stops() ? undefined : rule.next()),
    get endsAt() {
      return stops() ? undefined : rule.endsAt;
    },
  };
}

export function oneTimer<T extends Timer>(clock: Clock<T>): StopRule<T> {
  let left = 1;
  return asLongAs(clock, () => left-- > 0);
}

/**
 * Until only intervals, frames and background timers remain. As in zone.js, finding that only
 * intervals or frames remain takes a turn as well.
 */
export function noTimeoutsLeft<T extends Timer>(
  clock: Clock<T>,
  maxTurns: number,
  outOfTurns: () => Error,
): StopRule<T> {
  const load = clock.flushLoad;
  let turns = 0;
  return {
    next() {
      const timer = load.keepGoing > 0 ? clock.nextTimer() : undefined;
      const takesTurn = timer ? usesFlushTurn(timer) : load.useTurns > 0;
      if (takesTurn && ++turns > maxTurns) throw outOfTurns();
      return timer;
    },
  };
}

/** Gives an end to a rule that has none: only so many timers may be set and run on the way. */
export function bounded<T extends Timer>(
  clock: Clock<T>,
  rule: StopRule<T>,
  endless: (timer: T) => Error,
): StopRule<T> {
  const firstCountedSerial = clock.nextSerial;
  let counted = 0;
  return {
    next() {
      const timer = rule.next();
      if (timer && serialOf(timer) >= firstCountedSerial && ++counted > clock.guard.limit) {
        throw endless(timer);
      }
      return timer;
    },
  };
}

/** When the last foreground timer is due, if there is one. */
export function lastDueTime(clock: Clock): number | undefined {
  let last: number | undefined;
  for (const timer of clock.timers) {
    if (!timer.background) last = Math.max(last ?? 0, timer.dueAt);
  }
  return last;
}
