// Without fake timers, `vi.setSystemTime` puts a `Date` in place that has no clock. Vitest later
// replaces that with the platform's own, which it took before this library loaded.
import { sources } from '../../engine/current.js';
import type { Engine } from '../../engine/engine.js';
import { dropFakeDate, noteFakeFirstDate, setFakeDate } from './fake-date.js';
import { noticeFakeTimers } from './fake-timers.js';
import { specEngine } from './spec-engine.js';

interface Vi {
  isFakeTimers(): boolean;
  getMockedSystemTime(): Date | null;
  setSystemTime(time: unknown): unknown;
  useFakeTimers(): unknown;
  useRealTimers(): unknown;
}

const globals = globalThis as { __vitest_index__?: { vi?: Vi }; vi?: Vi };
let followed: Vi | undefined;

function mockedDate(): number | undefined {
  return followed?.isFakeTimers() ? undefined : followed?.getMockedSystemTime()?.getTime();
}

function afterChange(): void {
  noticeFakeTimers();
  const engine = specEngine();
  if (!engine || followed!.isFakeTimers()) return;
  const date = mockedDate();
  if (date !== undefined) setFakeDate(engine, date);
  else if (!engine.guest) dropFakeDate(engine);
  sources.refresh();
}

export function followVitestDate(): void {
  const vi = globals.__vitest_index__?.vi ?? globals.vi;
  if (!vi?.getMockedSystemTime || vi === followed) return;
  followed = vi;
  for (const name of ['setSystemTime', 'useFakeTimers', 'useRealTimers'] as const) {
    vi[name] = new Proxy(vi[name] as () => unknown, {
      apply(change, self, args) {
        const result: unknown = Reflect.apply(change, self, args);
        afterChange();
        return result;
      },
    });
  }
}

export function joinVitestDate(engine: Engine): void {
  if (mockedDate() !== undefined) noteFakeFirstDate(engine);
}
