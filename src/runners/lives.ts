// The life of a spec: its hooks and its function, which share one proxy zone.
import { setFallbackZone } from '../platform/continuations.js';
import { AFTER_AWAIT_KEY, zoneAfterAwait } from '../zones/after-await.js';
import { ProxyZoneSpec } from '../zones/proxy-zone-spec.js';

export interface Life {
  /** False for `beforeAll` and `afterAll`, whose work is there for every spec. */
  readonly isSpec: boolean;
  /** As under zone.js's patch for its runner: a proxy zone of its `own`, or the one that is `shared`. */
  readonly proxy: 'own' | 'shared' | 'given';
  zone?: Zone;
}

const byKey = new WeakMap<object, Life>();
const afterAwaitIn = new WeakMap<Zone, Zone>();

class Lives {
  /** The one that began last. Nothing, before the first or where specs cannot be told apart. */
  current: Life | undefined;
  /** Whether an adapter has wrapped a spec. Until then, the runner may be one that we do not know. */
  areWrapped = false;
  /** Called once, as the first spec starts that no adapter has wrapped. */
  onUnwrappedSpec: (() => void) | undefined;
  /** While `beginFakeAsync` has a clock open, all hooks and specs run in its zone. */
  clockZone: Zone | undefined;
  /** Nothing, without the setup: then hooks and specs stay in the zone that they are called in. */
  #shared: Zone | undefined;
  #ambient: Zone | undefined;
  #outside = Zone.root;

  get haveProxies(): boolean {
    return this.#shared !== undefined;
  }

  get areOnRunClock(): boolean {
    return this.#outside !== Zone.root;
  }

  /** Until a spec is wrapped, all code that is in no other zone is in one proxy zone. */
  giveProxies(): void {
    this.#shared = Zone.root.fork(new ProxyZoneSpec());
    if (!this.areWrapped) setFallbackZone((this.#ambient = Zone.root.fork(new ProxyZoneSpec())));
  }

  noteWrapped(): void {
    this.areWrapped = true;
    this.#ambient = undefined;
    setFallbackZone(this.#outside);
  }

  /** Gives code that is in no spec's zone another zone than the root. */
  setOutside(zone: Zone): void {
    this.#outside = zone;
    if (!this.#ambient) setFallbackZone(zone);
  }

  isOutside(zone: Zone): boolean {
    return zone === Zone.root || zone === this.#outside || !!zone.get(AFTER_AWAIT_KEY);
  }

  /** The runner waits for a call of this life, whose code may resume in no zone. Or it waits no more. */
  setAwaited(life: Life | undefined): void {
    if (!this.#shared || this.#ambient) return;
    const proxyZone = life && !this.clockZone ? this.zoneOf(life) : undefined;
    if (!proxyZone) return setFallbackZone(this.#outside);
    if (!afterAwaitIn.has(proxyZone))
      afterAwaitIn.set(proxyZone, zoneAfterAwait(this.#outside, proxyZone));
    setFallbackZone(afterAwaitIn.get(proxyZone)!);
  }

  /** `key` is the runner's own object for the spec or the suite. */
  of(key: object, isSpec: boolean, proxy: Life['proxy']): Life {
    if (!byKey.has(key)) byKey.set(key, { isSpec, proxy });
    return byKey.get(key)!;
  }

  /** Nothing, where the zone is not ours to choose. */
  zoneOf(life: Life | undefined): Zone | undefined {
    if (this.clockZone || !this.#shared) return this.clockZone;
    if (this.#ambient || !life) return this.#ambient ?? this.#shared;
    if (life.proxy === 'given') return undefined;
    return life.proxy === 'own'
      ? (life.zone ??= Zone.root.fork(new ProxyZoneSpec()))
      : this.#shared;
  }

  /** For code that needs a proxy zone and has none, as after a native `await`. Under the setup. */
  get proxyZone(): Zone {
    return this.zoneOf(this.current) ?? this.#shared!;
  }
}

export const lives: Lives = new Lives();
