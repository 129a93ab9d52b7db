// The least that any clock on zone.js can cost: a task for each timer, with every zone hook firing,
// and a zone spec that only keeps a heap.
import { createRequire } from 'node:module';

const { queueMicrotask } = globalThis;
const { nextTick } = process;
createRequire(import.meta.url)('zone.js/node');

const noop = () => {};
const heap = [];
const microtasks = [];
let now = 0;
let serial = 0;

const precedes = (a, b) => a.due < b.due || (a.due === b.due && a.serial < b.serial);

function push(task) {
  const entry = { task, due: now + task.data.delay, serial: ++serial };
  let index = heap.length;
  for (
    let parent;
    index > 0 && precedes(entry, heap[(parent = (index - 1) >> 1)]);
    index = parent
  ) {
    heap[index] = heap[parent];
  }
  heap[index] = entry;
}

function pop() {
  const [first] = heap;
  const last = heap.pop();
  let index = 0;
  for (let child = 1; child < heap.length; index = child, child = 2 * child + 1) {
    if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
    if (precedes(last, heap[child])) break;
    heap[index] = heap[child];
  }
  if (heap.length > 0) heap[index] = last;
  return first;
}

const zone = Zone.root.fork({
  name: 'floor',
  onScheduleTask(_delegate, _current, _target, task) {
    if (task.type === 'microTask') microtasks.push(task);
    else push(task);
    return task;
  },
  // A cancelled task stays in the heap, and does nothing when its time comes.
  onCancelTask() {},
});

const schedule = (source, isPeriodic) => (callback, delay) =>
  Zone.current.scheduleMacroTask(source, callback, { delay, isPeriodic }, noop, noop);
const clear = (task) => task?.zone.cancelTask(task);

// zone.js's own timer functions cost more than the task that they schedule.
globalThis.setTimeout = schedule('setTimeout', false);
globalThis.setInterval = schedule('setInterval', true);
globalThis.clearTimeout = globalThis.clearInterval = clear;
Date.now = () => now;

export const spec = (body) => zone.run(body);

export function tick(ms) {
  const end = now + ms;
  for (;;) {
    while (microtasks.length > 0) microtasks.shift().invoke();
    if (!(heap[0]?.due <= end)) break;
    const { task, due } = pop();
    now = due;
    task.invoke();
    if (task.data.isPeriodic && task.state === 'scheduled') push(task);
  }
  now = end;
}

let frame;
Zone.__load_patch('floor', (_global, _zone, api) => (frame = api.currentZoneFrame()));

/** Native `await` resumes in zone.js's bottom frame. Between timers, its microtasks must run out. */
export function asyncSpec(body) {
  return new Promise((resolve) => {
    let settled = false;
    const turn = () => {
      tick(microtasks.length > 0 ? 0 : (heap[0]?.due ?? now) - now);
      if (!settled) return queueMicrotask(() => nextTick(turn));
      frame.zone = Zone.root;
      resolve();
      tick(0);
    };
    frame.zone = zone;
    body().then(() => (settled = true));
    turn();
  });
}
