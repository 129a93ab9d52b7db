/**
 * zone.js's patch of listeners takes two things for granted that a DOM in JavaScript may not do.
 * Call this before it loads.
 */
export function suitScriptDom(): void {
  const { AbortSignal } = globalThis;
  let owner: EventTarget | null | undefined = globalThis.EventTarget?.prototype;
  while (owner && !Object.hasOwn(owner, 'addEventListener')) owner = Object.getPrototypeOf(owner);
  if (!owner) return;
  const ofSignals = AbortSignal?.prototype?.addEventListener;
  const hasForeignSignals = ofSignals && ofSignals !== owner.addEventListener;
  owner.addEventListener = new Proxy(owner.addEventListener, {
    apply(ofTargets, self, args) {
      // Vitest pairs jsdom's `EventTarget` with Node's `AbortSignal`. For a listener's option
      // `signal`, zone.js calls the method of the one on the other, which throws.
      const add = hasForeignSignals && self instanceof AbortSignal ? ofSignals : ofTargets;
      // happy-dom keeps the options. zone.js later puts `once` back in them, which would remove
      // the one listener through which it serves all the others.
      if (args[2]?.once === false) args[2] = { ...args[2] };
      return Reflect.apply(add, self, args);
    },
  });
}
