import fc from 'fast-check';
import { byDueOrder, Heap } from '../../src/clock/heap.ts';
import { Queue } from '../../src/clock/queue.ts';

describe('the heap', () => {
  it('gives nodes in due order, ties by order, whatever was removed on the way', () => {
    const steps = fc.array(
      fc.record({ dueAt: fc.nat(8), remove: fc.option(fc.nat(), { freq: 2 }) }),
      {
        size: 'large',
      },
    );
    const holds = fc.property(steps, (program) => {
      const heap = new Heap();
      const model = [];
      program.forEach(({ dueAt, remove }, order) => {
        model.push({ dueAt, order, heapIndex: -1 });
        heap.push(model.at(-1));
        if (remove !== null) heap.remove(model.splice(remove % model.length, 1)[0]);
      });
      return model.sort(byDueOrder).every((node) => heap.peek() === node && heap.remove(node));
    });
    expect(() => fc.assert(holds, { seed: 1, numRuns: 200 })).not.toThrow();
  });

  it('says when a node was not in it', () => {
    expect(new Heap().remove({ dueAt: 0, order: 0, heapIndex: -1 })).toBeFalse();
  });
});

describe('the queue', () => {
  it('is first in, first out, with pushes between shifts', () => {
    const queue = new Queue();
    queue.push(1);
    queue.push(2);
    const first = queue.shift();
    queue.push(3);
    expect([first, queue.size, queue.shift(), queue.shift(), queue.shift()]).toEqual([
      1,
      2,
      2,
      3,
      undefined,
    ]);
  });
});
