import { badArgument, checkDuration, requireEngine, SPEC_KEY } from '#core';
import type { VirtualTimer } from '../engine/timers/virtual-timer.js';
import { latencyOutsideSpec } from './messages.js';
import type { Recorder } from './recorder.js';

/**
 * A promise that resolves after anything from 0 to `maxMs` of virtual time. Outside `explore` it
 * takes `maxMs`. `label` names it in the report of a failure.
 */
export function latency(maxMs: number, label?: string): Promise<void> {
  checkDuration('The maxMs of latency()', maxMs);
  if (label !== undefined && typeof label !== 'string') {
    throw badArgument('The label of latency()', 'a string', label);
  }
  if (!Zone.current.get(SPEC_KEY)) throw latencyOutsideSpec();
  const engine = requireEngine();
  const recorder = engine.watcher as Recorder | undefined;
  const delay = recorder?.nextDelay(maxMs) ?? maxMs;
  return new Promise((resolve) => {
    const id = engine.setTimer({ source: 'latency', delay, background: false, callback: resolve });
    recorder?.addLatency(engine.timersById.get(id) as VirtualTimer, maxMs, label);
  });
}
