// Scripts, styles, images and frames that load while the spec listens to them.
import { afterDelivery } from '../platform/real-time.js';
import { getter, listen, method } from '../platform/web-natives.js';
import { perSpec, type WorkList } from './source.js';
import { platformClass } from './web-classes.js';
import type { ListenerWatch } from './web-listeners.js';

interface Loader {
  readonly name: string;
  /** The address for which a `load` or an `error` is due, or an empty string. */
  addressOf(element: object): string;
  /** Only an image can say that it needs nothing more, although its event may still be on its way. */
  isComplete?(element: object): boolean;
}

/** The address that each element has last finished with. */
const loaded = new WeakMap<object, string>();

/**
 * An element is often set up after its listener, and may load again later. So this looks at it
 * whenever the clock is about to move, for as long as one of `listeners` is there.
 */
function follow(element: object, loader: Loader, work: WorkList, listeners: Task[]): void {
  const place = work.here();
  if (!place) return void listeners.splice(0);
  let known = loaded.get(element) ?? '';
  let end: (() => void) | undefined;
  const stop = listen(element, ['load', 'error'], () => {
    loaded.set(element, (known = loader.addressOf(element)));
    finish();
  });

  function finish(): void {
    end?.();
    end = undefined;
  }

  work.watch(() => {
    const isHeard = listeners.some(({ state }) => state !== 'notScheduled');
    const address = isHeard ? loader.addressOf(element) : '';
    const loadsAgain = !end && loader.isComplete?.(element) === false;
    if (address !== known || loadsAgain) {
      known = address;
      finish();
      const name = `${loader.name} (${address.slice(0, 80)})`;
      if (address && loader.isComplete?.(element)) {
        afterDelivery(work.start(name, 'short', { place }));
      } else if (address) end = work.start(name, 'waiting', { place });
    }
    if (isHeard) return true;
    stop();
    listeners.length = 0;
    return false;
  });
}

const listenersIn = perSpec((_work: WorkList) => new WeakMap<object, Task[]>());

function watching(loader: Loader): ListenerWatch {
  return (element, work, task) => {
    if (!work) return;
    const listeners = listenersIn(work).get(element) ?? [];
    listenersIn(work).set(element, listeners);
    if (listeners.push(task) === 1) follow(element, loader, work, listeners);
  };
}

const RUNS = /^(|module|(text|application)\/(x-)?(java|ecma)script)$/i;
const FETCHES = /(^|\s)(stylesheet|preload|modulepreload)(\s|$)/i;

export function loadingElements(): Record<string, ListenerWatch> {
  const attribute = method<string | null>(platformClass('Element')?.prototype, 'getAttribute');
  const isConnected = getter<boolean>(platformClass('Node')?.prototype, 'isConnected');
  const isComplete = getter<boolean>(platformClass('HTMLImageElement')?.prototype, 'complete');
  const text = (element: object, name: string): string => attribute(element, name)?.trim() ?? '';
  const isLazy = (element: object): boolean => text(element, 'loading') === 'lazy';
  const loaders: Record<string, Loader> = {
    HTMLScriptElement: {
      name: 'a script',
      addressOf: (it) => (isConnected(it) && RUNS.test(text(it, 'type')) ? text(it, 'src') : ''),
    },
    HTMLLinkElement: {
      name: 'a link',
      addressOf: (it) => (isConnected(it) && FETCHES.test(text(it, 'rel')) ? text(it, 'href') : ''),
    },
    HTMLImageElement: {
      name: 'an image',
      addressOf: (it) => (isLazy(it) ? '' : text(it, 'srcset') || text(it, 'src')),
      isComplete,
    },
    HTMLIFrameElement: {
      name: 'a frame',
      addressOf: (it) =>
        isConnected(it) && !isLazy(it) ? text(it, 'srcdoc') || text(it, 'src') : '',
    },
  };
  return Object.fromEntries(Object.entries(loaders).map(([name, it]) => [name, watching(it)]));
}
