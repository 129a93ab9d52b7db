import { CreationSite } from '../reports/creation-site.js';
import type { WorkKind, WorkList, WorkOptions } from '../sources/source.js';

export interface Work extends Pick<WorkOptions, 'isPending' | 'dueAt' | 'mayNeedClock'> {
  readonly name: string;
  readonly site: CreationSite;
  readonly kind: WorkKind;
  /** The serial number of the first timer that is set after it began. */
  readonly nextSerial?: number;
  /** The real time from which it has been waited for. */
  since?: number;
  /** The real time at which it was first seen to be past `dueAt`. */
  overdueSince?: number;
  isGivenUp?: boolean;
}

interface WorkOwner {
  readonly clock?: { readonly nextSerial: number };
  readonly latestTimer: unknown;
  /** Whether the running code's work is of no concern. */
  readonly ignoresWork: boolean;
  onWorkEnd(): void;
}

const NONE: readonly Work[] = [];

/** The real work that a spec has in flight. */
export class RealWork implements WorkList {
  ignoresTimers: (() => boolean) | undefined;
  readonly #owner: WorkOwner;
  #started: Set<Work> | undefined;
  #looks: Set<() => boolean> | undefined;

  constructor(owner: WorkOwner) {
    this.#owner = owner;
  }

  get latestTimer(): unknown {
    return this.#owner.latestTimer;
  }

  get inFlight(): readonly Work[] {
    for (const look of this.#looks ?? []) if (!look()) this.#looks!.delete(look);
    const started = this.#started;
    if (!started?.size) return NONE;
    for (const work of started) if (work.isPending?.() === false) started.delete(work);
    return [...started];
  }

  /** Whether work may begin or end with no word to the owner. */
  get mustBePolled(): boolean {
    return !!this.#looks?.size || [...(this.#started ?? [])].some(({ isPending }) => isPending);
  }

  here(): CreationSite | undefined {
    return this.#owner.ignoresWork ? undefined : new CreationSite();
  }

  watch(look: () => boolean): void {
    (this.#looks ??= new Set()).add(look);
  }

  start(name: string, kind: WorkKind, { place, ...options }: WorkOptions = {}): () => void {
    const site = (place as CreationSite | undefined) ?? this.here();
    const nextSerial = this.#owner.clock?.nextSerial;
    return site ? this.add({ name, kind, site, nextSerial, ...options }) : () => {};
  }

  add(work: Work): () => void {
    (this.#started ??= new Set()).add(work);
    return () => {
      if (this.#started!.delete(work)) this.#owner.onWorkEnd();
    };
  }
}
