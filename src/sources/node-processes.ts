// Child processes and worker threads. They run on real time, so waiting for one is real work.
import type { ChildProcess } from 'node:child_process';
import type { Worker } from 'node:worker_threads';
import { builtin } from '#host';
import { isUnreffedChild } from '../platform/node-internals.js';
import { aroundEmit, hear } from './node-events.js';
import { virtualExports } from './node-modules.js';
import { workOf } from './real-work.js';
import type { CurrentTime, Patch, WorkList } from './source.js';

/** A child is work until its output has closed, but not while it is unref'd, as a daemon is. */
function listChild(work: WorkList, child: ChildProcess): void {
  const place = work.here();
  if (!place) return;
  let isClosed = false;
  let end: (() => void) | undefined;
  aroundEmit(child, (emit, event) => {
    isClosed ||= event === 'close';
    return emit();
  });
  work.watch(() => {
    // One that was refused at once has neither, and never closes.
    const isLive = !isClosed && (child.pid !== undefined || child.exitCode !== null);
    if (isLive && !isUnreffedChild(child)) {
      end ??= work.start(`The child process ${child.spawnfile}`, 'waiting', { place });
    } else {
      end?.();
      end = undefined;
    }
    return isLive;
  });
}

/** The way to end each piece that waits for a worker, oldest first. */
const questions = new WeakMap<Worker, (() => void)[]>();

/** Each message of a worker answers one question, and its exit all of them. */
function askWorker(work: WorkList, worker: Worker, name: string): void {
  if (worker.threadId === -1) return;
  if (!questions.has(worker)) {
    const ends: (() => void)[] = [];
    questions.set(worker, ends);
    aroundEmit(worker, (emit, event) => {
      if (event === 'message' || event === 'messageerror') ends.shift()?.();
      if (event === 'exit') for (const end of ends.splice(0)) end();
      return emit();
    });
  }
  questions.get(worker)!.push(work.start(name, 'waiting'));
}

export function watchProcesses(current: CurrentTime): Patch[] {
  const work = workOf(current);
  hear({
    child_process({ process: child }: { process: ChildProcess }) {
      if (work()) listChild(work()!, child);
    },
    worker_threads({ worker }: { worker: Worker }) {
      if (work()) askWorker(work()!, worker, 'A worker that has sent no message');
    },
  });
  const threads = builtin('worker_threads') as typeof import('node:worker_threads');
  return virtualExports(threads.Worker.prototype, current, {
    postMessage({ realWork }, _args, real, worker) {
      real();
      askWorker(realWork, worker as Worker, 'A message to a worker with no answer');
    },
    terminate({ realWork }, _args, real, worker) {
      askWorker(realWork, worker as Worker, 'The end of a worker');
      return real();
    },
  });
}
