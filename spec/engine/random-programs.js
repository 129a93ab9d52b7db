// Random programs of timers, promises and verbs, as data.
import fc from 'fast-check';

const delay = fc.constantFrom(0, 0, 1, 2.5, 5, 5, 10, 16, 40);
const period = fc.constantFrom(2.5, 5, 10, 40);
const op = (name, fields = {}) => fc.record({ op: fc.constant(name), ...fields });
const weighted = (weight, arbitrary) => ({ weight, arbitrary });

const TASK_HOOKS = ['onScheduleTask', 'onInvokeTask', 'onCancelTask'];

/** A zone's spec. `errors` says what its onHandleError does, if it has one. */
export function zones({ hooks = TASK_HOOKS, errors = ['none', 'passes on', 'handles'] } = {}) {
  return fc.record({ hooks: fc.subarray(hooks), errors: fc.constantFrom(...errors) });
}

export const hookedZones = zones({ hooks: [...TASK_HOOKS, 'onInvoke', 'onHasTask'] });

const throwing = fc.oneof(
  op('timeout', { delay, body: fc.tuple(op('throw')) }),
  op('interval', { delay: period, body: fc.tuple(op('throw')) }),
  op('promise', { body: fc.tuple(op('throw')) }),
  op('microtask', { body: fc.tuple(op('throw')) }),
);

export const rejecting = fc.oneof(
  op('reject'),
  op('timeout', { delay, body: fc.tuple(op('reject')) }),
  op('interval', { delay: period, body: fc.tuple(op('reject')) }),
  op('promise', { body: fc.tuple(op('throw')) }),
  op('timeout', { delay, body: fc.tuple(op('promise', { body: fc.tuple(op('throw')) })) }),
);

const verb = fc.oneof(
  weighted(3, op('tick', { ms: fc.constantFrom(0, 1, 5, 12.5, 50) })),
  op('tick', { ms: delay, options: fc.constant({ processNewMacroTasksSynchronously: false }) }),
  op('flush', { turns: fc.constantFrom(undefined, 3, 200) }),
  op('flushMicrotasks'),
);

/** These make a step that runs `body` in another zone: a new child, or one from before the spec. */
export const inChild = (zone) => (body) => op('fork', { zone, body });
export const inEarlyZone = (body) => op('enter', { pick: fc.nat(20), body });

/** The body of one spec. */
export function programs({ inZone, failing = throwing, maxSteps = 25 } = {}) {
  const { action } = fc.letrec((tie) => ({
    body: fc.array(tie('action'), { maxLength: 3 }),
    action: fc.oneof(
      { maxDepth: 3 },
      op('clear', { pick: fc.nat(20) }),
      weighted(4, op('timeout', { delay, body: tie('body') })),
      weighted(2, op('promise', { body: tie('body') })),
      op('microtask', { body: tie('body') }),
      op('frame', { body: tie('body') }),
      op('interval', {
        delay: period,
        body: fc.array(op('clear', { pick: fc.nat(20) }), { maxLength: 1 }),
      }),
      op('discard'),
      ...(inZone ? [weighted(3, inZone(tie('body')))] : []),
    ),
  }));
  const failingInZone = inZone && inZone(fc.tuple(fc.oneof(failing, inZone(fc.tuple(failing)))));
  const step = fc.oneof(
    weighted(8, action),
    weighted(5, verb),
    failing,
    ...(inZone ? [weighted(2, failingInZone)] : []),
  );
  return fc.record({
    flush: fc.boolean(),
    steps: fc.array(step, { maxLength: maxSteps, size: 'max' }),
  });
}
