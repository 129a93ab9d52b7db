// The patches of zone.js that the clock does not need. They break what a project put in before
// them, so one that had no zone.js goes without them until it turns out to use zones after all.
type Bag = Record<string, unknown>;

type PatchApi = { patchClass(name: string): void };

const globals = globalThis as Bag;

/** The classes that each patch replaces with a copy. */
const CLASSES_OF: Readonly<Record<string, readonly string[]>> = {
  MutationObserver: ['MutationObserver', 'WebKitMutationObserver'],
  IntersectionObserver: ['IntersectionObserver'],
  FileReader: ['FileReader'],
};

/** Loads the patches that were held back. What has been replaced since stays as it is. */
export type LoadSparePatches = () => void;

function holdBackClasses(patch: string): () => LoadSparePatches | undefined {
  const flag = `__Zone_disable_${patch}`;
  if (globals[flag]) return () => undefined;
  globals[flag] = true;
  const classes = CLASSES_OF[patch]!.map((name) => ({ name, found: globals[name] }));
  const copyClasses = (_global: unknown, _zone: unknown, api: PatchApi): void => {
    for (const { name, found } of classes) {
      // The copy gets enumerable methods only, and those of a `class` are not.
      const hasMethods = typeof found === 'function' && Object.keys(found.prototype ?? {}).length;
      if (hasMethods && globals[name] === found) api.patchClass(name);
    }
  };
  return () => {
    delete globals[flag];
    return () => Zone.__load_patch(patch, copyClasses, true);
  };
}

/** No flag turns the patch of `fetch` off, so such patches are taken back once they are made. */
function holdBackMethod(target: object | undefined, key: string): () => LoadSparePatches {
  const owner = (target ?? {}) as Bag;
  const found = owner[key];
  const wasOwn = Object.hasOwn(owner, key);
  return () => {
    const patched = owner[key];
    if (wasOwn) Reflect.set(owner, key, found);
    else delete owner[key];
    return () => void (patched !== found && owner[key] === found && (owner[key] = patched));
  };
}

/** Call it before zone.js first loads, and what it returns straight after. */
export function holdBackSparePatches(): () => LoadSparePatches {
  const geolocation = globalThis.navigator?.geolocation;
  const held = [
    ...Object.keys(CLASSES_OF).map(holdBackClasses),
    ...['fetch', 'alert', 'confirm', 'prompt'].map((key) => holdBackMethod(globalThis, key)),
    ...['getCurrentPosition', 'watchPosition'].map((key) => holdBackMethod(geolocation, key)),
    holdBackMethod(globalThis.customElements, 'define'),
  ];
  return () => {
    const loads = held.map((afterLoading) => afterLoading());
    return () => loads.splice(0).forEach((load) => load?.());
  };
}
