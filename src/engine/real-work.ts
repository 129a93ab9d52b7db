import { CreationSite } from '../reports/creation-site.js';
import type { WorkKind, WorkList, WorkOptions } from '../sources/source.js';

export interface Work {
  readonly name: string;
  readonly site: CreationSite;
  kind: WorkKind;
}

interface WorkOwner {
  readonly latestTimer: unknown;
  /** Whether the running code's work is of no concern. */
  readonly ignoresWork: boolean;
  onWorkEnd(): void;
}

/** The real work that a spec has in flight. */
export class RealWork implements WorkList {
  readonly #owner: WorkOwner;
  readonly #looks = new Set<() => boolean>();
  #started: Map<Work, (() => boolean) | undefined> | undefined;

  constructor(owner: WorkOwner) {
    this.#owner = owner;
  }

  get latestTimer(): unknown {
    return this.#owner.latestTimer;
  }

  get inFlight(): Work[] {
    for (const look of this.#looks) if (!look()) this.#looks.delete(look);
    const started = this.#started;
    if (!started) return [];
    for (const [work, isPending] of started) if (isPending?.() === false) started.delete(work);
    return [...started.keys()];
  }

  get holding(): Work[] {
    return this.inFlight.filter(({ kind }) => kind !== 'open');
  }

  here(): CreationSite | undefined {
    return this.#owner.ignoresWork ? undefined : new CreationSite();
  }

  watch(look: () => boolean): void {
    this.#looks.add(look);
  }

  start(name: string, kind: WorkKind, { isPending, place }: WorkOptions = {}): () => void {
    const site = (place as CreationSite | undefined) ?? this.here();
    if (!site) return () => {};
    const work = { name, kind, site };
    (this.#started ??= new Map()).set(work, isPending);
    return () => {
      if (this.#started!.delete(work)) this.#owner.onWorkEnd();
    };
  }

  /** What is in flight has had its time, and no longer holds the clock. */
  writeOff(): void {
    for (const work of this.inFlight) work.kind = 'open';
  }
}
