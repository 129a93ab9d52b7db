// Random programs for a runner's fake clock. common/run-clock-programs.cjs runs them.
// No result of one rests on the order of timers that are due together, where zone.js's order wins.
import fc from 'fast-check';

const step = (op, fields = {}) => fc.record({ op: fc.constant(op), ...fields });
const oneOf = (...choices) => fc.oneof(...choices.filter(Boolean));
const often = (weight, arbitrary) => ({ weight, arbitrary });
const upTo = (maxLength, item) => fc.array(item, { maxLength, size: 'max' });
const index = fc.nat(20);
/** From the real date. A fake one may be as good as real. */
const date = fc.constantFrom(0, 500, -300, 86_400_005, -1e12, 1e11 + 7);

/**
 * - `promises`: callbacks go on after an `await`. Only an async verb waits for those.
 * - `errors`: callbacks throw. Only a verb that moves by a span of time runs all the others.
 * - `fractions`: the clock moves by parts of a ms, which fake-timers loses when the date is set.
 */
function program({ isJasmine, hasJobs }, theme, isAsync) {
  const isRich = !isJasmine;
  const delay = oneOf(
    often(3, fc.constantFrom(0, undefined, 1, 5, 10, 16)),
    often(3, fc.nat(60)),
    isRich && fc.constantFrom(0.5, 7.9, -4, '12', 2 ** 31),
  );
  const timer = (depth) => {
    const inside = oneOf(
      depth > 0 && often(5, timer(depth - 1)),
      step('clearLater', { index }),
      theme === 'errors' && step('throw'),
    );
    const fields = { then: upTo(2, inside) };
    return oneOf(
      often(4, step('timeout', { delay, ...fields })),
      step('interval', { delay: fc.integer({ min: 1, max: 25 }), runs: fc.nat(3), ...fields }),
      isRich && step('immediate', fields),
      isRich && step('frame', fields),
      theme === 'promises' && often(3, step('sleep', { delay, ...fields })),
      theme === 'promises' && step('promisified', { delay, ...fields }),
    );
  };
  const verb = (name, argument = fc.constant(undefined)) =>
    step('verb', {
      name: fc.constant(name),
      argument,
      isAsync:
        theme === 'promises' ? fc.constant(true) : isAsync ? fc.boolean() : fc.constant(false),
    });
  const span = theme === 'fractions' ? fc.constantFrom(0.25, 0.5, 1.75, 9.5) : fc.nat(40);
  const stepsOnTimers = isRich && theme !== 'errors' && theme !== 'fractions';
  const anyStep = oneOf(
    often(8, timer(2)),
    often(5, verb('advanceTimersByTime', oneOf(span, fc.constantFrom(0, 1, 10)))),
    isRich && verb('runOnlyPendingTimers'),
    stepsOnTimers && verb('runAllTimers'),
    stepsOnTimers && theme !== 'promises' && verb('advanceTimersToNextTimer', fc.nat(3)),
    isRich &&
      theme !== 'promises' &&
      step('verb', { name: fc.constant('advanceTimersToNextFrame') }),
    hasJobs && !isAsync && step('job'),
    step('clear', { index }),
    isRich && step('clearAll'),
    theme !== 'fractions' && step('setDate', { date }),
    step('restart', { date, setsRealTimer: fc.boolean() }),
  );
  const inHook = oneOf(often(3, timer(1)), step('setDate', { date }));
  return fc.record({
    isAsync: fc.constant(isAsync),
    date,
    hook: fc.option(theme === 'promises' ? fc.constant([]) : upTo(3, inHook), { freq: 2 }),
    body: upTo(16, anyStep),
    turnsOff: fc.boolean(),
  });
}

export function clockPrograms(clock, seed, numRuns) {
  const kinds = [
    ['plain', false],
    ['plain', true],
    ...(clock.isJasmine
      ? []
      : [
          ['promises', true],
          ['errors', false],
          ['errors', true],
          ['fractions', false],
        ]),
  ];
  return fc.sample(fc.oneof(...kinds.map((kind) => program(clock, ...kind))), { seed, numRuns });
}
