import { CreationSite } from '../reports/creation-site.js';
import type { WorkKind, WorkList } from '../sources/source.js';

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
  #started: Map<Work, (() => boolean) | undefined> | undefined;

  constructor(owner: WorkOwner) {
    this.#owner = owner;
  }

  get latestTimer(): unknown {
    return this.#owner.latestTimer;
  }

  get inFlight(): Work[] {
    const started = this.#started;
    if (!started) return [];
    for (const [work, isPending] of started) if (isPending?.() === false) started.delete(work);
    return [...started.keys()];
  }

  get holding(): Work[] {
    return this.inFlight.filter(({ kind }) => kind !== 'open');
  }

  start(name: string, kind: WorkKind, isPending?: () => boolean): () => void {
    if (this.#owner.ignoresWork) return () => {};
    const work = { name, kind, site: new CreationSite() };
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
