import { CreationSite } from './creation-site.js';

/** Timers that are recorded whatever they are. Nearly every spec sets fewer. */
const ALWAYS_RECORDED = 200;
/** Beyond those, a delay is recorded this many times, and then ever more rarely. */
const RECORDED_PER_DELAY = 8;
/** Such recordings that may be made between one verb and the next. */
const ALLOWANCE = 32;
const DELAYS_REMEMBERED = 1024;

export interface Sighting {
  readonly site: CreationSite | undefined;
  /** False if `site` is that of an earlier timer with the same source and delay. */
  readonly exact: boolean;
}

const UNRECORDED: Sighting = { site: undefined, exact: false };

interface SourceHistory {
  longestDelay: number;
  readonly byDelay: Map<number, { count: number; lookalike: Sighting }>;
}

/**
 * Records where timers are set, within a budget: a stack costs several times the rest of a timer.
 * The budget goes to timers that stand out, so one set after a million others still has its place.
 */
export class SiteRecorder {
  #sources: Map<string, SourceHistory> | undefined;
  #timersSeen = 0;
  #allowance = ALLOWANCE;

  renewAllowance(): void {
    this.#allowance = ALLOWANCE;
  }

  record(source: string, delay: number, parent: Sighting | undefined, force: boolean): Sighting {
    if (++this.#timersSeen <= ALWAYS_RECORDED) {
      return { site: new CreationSite(parent?.site), exact: true };
    }
    let history = (this.#sources ??= new Map<string, SourceHistory>()).get(source);
    if (!history) this.#sources.set(source, (history = { longestDelay: -1, byDelay: new Map() }));
    const alike = history.byDelay.get(delay);
    const count = alike ? ++alike.count : 1;
    const isPowerOfTwo = (count & (count - 1)) === 0;
    const affordable =
      force ||
      delay > 2 * history.longestDelay ||
      ((count <= RECORDED_PER_DELAY || isPowerOfTwo) && this.#allowance-- > 0) ||
      Error.stackTraceLimit === Infinity;
    if (!affordable) return alike?.lookalike ?? UNRECORDED;

    const site = new CreationSite(parent?.site);
    history.longestDelay = Math.max(history.longestDelay, delay);
    if (history.byDelay.size >= DELAYS_REMEMBERED) history.byDelay.clear();
    history.byDelay.set(delay, { count, lookalike: { site, exact: false } });
    return { site, exact: true };
  }
}

export function describeSighting({ site, exact }: Sighting): string {
  if (!site) return 'a place that was not recorded';
  return exact ? String(site) : `${String(site)}, judging by an earlier timer like it`;
}
