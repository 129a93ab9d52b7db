import { builtin } from '#host';

/** How much of the JavaScript heap is in use, from 0 to 1. It is 0 where the platform will not say. */
export function heapShare(): number {
  const v8 = builtin('v8') as typeof import('node:v8') | undefined;
  const stats = v8?.getHeapStatistics();
  if (stats) return stats.used_heap_size / stats.heap_size_limit;
  const { memory } = performance as {
    memory?: { usedJSHeapSize: number; jsHeapSizeLimit: number };
  };
  return memory ? memory.usedJSHeapSize / memory.jsHeapSizeLimit : 0;
}
