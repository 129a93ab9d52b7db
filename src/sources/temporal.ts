import { withoutFakes } from '../platform/fake-timers.js';
import { whereDateIsVirtual } from './date.js';
import { readDate } from './monotonic.js';
import { virtualMethod } from './patches.js';
import type { Source, VirtualTime } from './source.js';

type ZonedDateTime = Record<'toPlainDateTime' | 'toPlainDate' | 'toPlainTime', () => unknown>;

interface TemporalApi {
  readonly Now: { timeZoneId(): string };
  readonly Instant: {
    fromEpochMilliseconds(ms: number): { toZonedDateTimeISO(timeZone: unknown): ZonedDateTime };
  };
}

export const temporal: Source = (anyCurrent) => {
  const current = whereDateIsVirtual(anyCurrent);
  const Temporal = withoutFakes(globalThis as { Temporal?: TemporalApi }, 'Temporal');
  if (!Temporal) return [];
  const { Now, Instant } = Temporal;
  const instant = (time: VirtualTime): ReturnType<typeof Instant.fromEpochMilliseconds> =>
    Instant.fromEpochMilliseconds(readDate(time));
  const zoned = (time: VirtualTime, [timeZone = Now.timeZoneId()]: unknown[]): ZonedDateTime =>
    instant(time).toZonedDateTimeISO(timeZone);

  return [
    ...virtualMethod(Now, 'instant', current, instant),
    ...virtualMethod(Now, 'zonedDateTimeISO', current, zoned),
    ...(['DateTime', 'Date', 'Time'] as const).flatMap((part) =>
      virtualMethod(Now, `plain${part}ISO`, current, (time, args) =>
        zoned(time, args)[`toPlain${part}`](),
      ),
    ),
  ];
};
