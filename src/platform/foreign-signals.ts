/**
 * Vitest pairs jsdom's `EventTarget` with Node's `AbortSignal`. For a listener's option `signal`,
 * zone.js calls the `addEventListener` of the one on the other, which throws. Call this before it loads.
 */
export function admitForeignSignals(): void {
  const { AbortSignal, EventTarget } = globalThis;
  const ofSignals = AbortSignal?.prototype?.addEventListener;
  if (!ofSignals || !EventTarget || AbortSignal.prototype instanceof EventTarget) return;
  EventTarget.prototype.addEventListener = new Proxy(EventTarget.prototype.addEventListener, {
    apply: (ofTargets, self, args) =>
      Reflect.apply(self instanceof AbortSignal ? ofSignals : ofTargets, self, args),
  });
}
