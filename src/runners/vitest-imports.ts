// Vitest has another thread fetch each file that `import()` asks for, so Node shows no work for it.
import { currentEngine } from '../engine/current.js';
import { workOf } from '../sources/real-work.js';

const currentWork = workOf(currentEngine);

/** `fetching` is where Vitest keeps the files that are on their way. */
export function watchImports(fetching: Set<string>): void {
  Object.defineProperty(fetching, 'add', {
    configurable: true,
    value(file: string) {
      const isPending = (): boolean => fetching.has(file);
      currentWork()?.start(`The import of ${file}`, 'waiting', { isPending });
      return Set.prototype.add.call(fetching, file);
    },
  });
}
