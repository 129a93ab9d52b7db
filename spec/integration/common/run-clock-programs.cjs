// Runs the programs in the file PROGRAMS on a runner's fake clock, and writes what each saw to TRACES.
const { readFileSync, writeFileSync } = require('node:fs');
const { promisify } = require('node:util');

const FRAME_MS = 16;
const AN_HOUR = 3_600_000;

/** `timers` is `jest` or `vi`. */
exports.fakeTimers = (timers) => ({
  on: (now) => timers.useFakeTimers({ now }),
  off: () => timers.useRealTimers(),
  setDate: (now) => timers.setSystemTime(now),
  clearAll: () => timers.clearAllTimers(),
  verb: (name, argument) => timers[name](argument),
  durations: () => [performance.now(), process.hrtime(), Number(process.hrtime.bigint())],
  state: () => [timers.getTimerCount(), +(timers.now?.() ?? timers.getMockedSystemTime())],
});

exports.jasmineClock = (clock) => ({
  on: (now) => clock.install().mockDate(new Date(now)),
  off: () => clock.uninstall(),
  setDate: (now) => clock.mockDate(new Date(now)),
  verb(_name, ms) {
    clock.tick(ms);
    // Jasmine leaves what is set for the very end of a tick to the next one. zone.js does not.
    for (let depth = 0; depth < 3; depth++) clock.tick(0);
  },
  durations: () => [],
  state: () => [0, Date.now()],
});

class Run {
  trace = [];
  /** What has fired since the last step, as one list for each instant. */
  #instants = [];
  #jobsRun = 0;
  #timers = [];
  #realTimers = [];
  #dateShift = 0;

  constructor(clock, realDate) {
    this.clock = clock;
    this.realDate = realDate;
  }

  turnOn(date) {
    this.clock.on(this.realDate + date);
    this.#timers = [];
  }

  turnOff() {
    this.clock.off();
    this.trace.push(`the date is real: ${Math.abs(Date.now() - this.realDate) < AN_HOUR}`);
  }

  clearRealTimers() {
    for (const id of this.#realTimers.splice(0)) clearTimeout(id);
  }

  /** Returns a promise for an async verb. */
  take(step, label) {
    const look = (outcome) => {
      const [count, date] = this.clock.state();
      const dates = [date, Date.now(), +new Date()].map((it) => it - this.realDate);
      const seen = [count, this.#jobsRun, dates, this.clock.durations()];
      this.trace.push(`${label} ${step.name ?? step.op}: ${outcome} ${JSON.stringify(seen)}`);
      this.noteFired();
    };
    let result;
    try {
      result = this.#act(step, label, true);
    } catch (error) {
      if (error.message !== 'planned') throw error;
      return look('threw');
    }
    if (!step.isAsync) return look('returned');
    return Promise.resolve(result).then(
      () => look('resolved'),
      (error) => look(`rejected with ${error.message}`),
    );
  }

  noteFired() {
    for (const { time, labels } of this.#instants.splice(0))
      this.trace.push(`  at ${time}: ${labels.sort()}`);
  }

  #act(step, label, isTopLevel) {
    const { clock } = this;
    const other = this.#timers[step.index % this.#timers.length];
    switch (step.op) {
      case 'verb':
        return clock.verb(step.name + (step.isAsync ? 'Async' : ''), step.argument);
      case 'job':
        return process.nextTick(() => this.#jobsRun++);
      case 'throw':
        throw new Error('planned');
      case 'clear':
        return other?.clear();
      case 'clearLater':
        return other?.dueAt > Date.now() - this.#dateShift && other.clear();
      case 'clearAll':
        return clock.clearAll();
      case 'setDate':
        this.#dateShift += this.realDate + step.date - Date.now();
        return clock.setDate(this.realDate + step.date);
      case 'restart':
        this.turnOff();
        if (step.setsRealTimer)
          this.#realTimers.push(setTimeout(() => this.trace.push('a real timer'), AN_HOUR));
        return this.turnOn(step.date);
    }
    const clear = this.#set(step, label);
    const isKnown = step.op === 'timeout' && Number.isInteger(step.delay) && step.delay < AN_HOUR;
    const dueAt = isKnown ? Date.now() - this.#dateShift + step.delay : undefined;
    if (isTopLevel && clear) this.#timers.push({ clear, dueAt });
  }

  /** Returns the way to clear it, if there is one. */
  #set({ op, delay, runs, then }, label) {
    const fire = (...args) => {
      const time = Date.now() - this.realDate;
      if (this.#instants.at(-1)?.time !== time) this.#instants.push({ time, labels: [] });
      this.#instants.at(-1).labels.push(`${label}(${args})`);
      then.forEach((step, index) => this.#act(step, `${label}.${index}`));
    };
    if (op === 'interval') {
      const id = setInterval(() => {
        if (runs-- === 0) clearInterval(id);
        fire();
      }, delay);
      return () => clearInterval(id);
    }
    if (op === 'immediate' && globalThis.setImmediate) {
      const id = setImmediate(fire, 'soon');
      return () => clearImmediate(id);
    }
    if (op === 'frame' && globalThis.requestAnimationFrame) {
      // fake-timers gives each frame of a tick the part of a ms at which that tick ends.
      const id = globalThis.requestAnimationFrame((time) => fire(Math.floor(time)));
      return () => globalThis.cancelAnimationFrame(id);
    }
    if (op === 'promisified') return void promisify(setTimeout)(delay, 'value').then(fire);
    if (op === 'sleep') {
      const sleeper = async () => fire(await new Promise((wake) => setTimeout(wake, delay)));
      return void sleeper();
    }
    const id = setTimeout(fire, delay, 'a', 'b');
    return () => clearTimeout(id);
  }
}

async function traceOf(program, clock, inSpec) {
  // On a whole frame, as some versions of fake-timers count frames by the date.
  const run = new Run(clock, Date.now() - (Date.now() % FRAME_MS));
  let seen;
  function* body() {
    if (!program.hook) run.turnOn(program.date);
    for (const [index, step] of program.body.entries()) yield run.take(step, index);
    if (!program.turnsOff) return void (seen = [...run.trace]);
    // What fires from here on, as at a spec's ending, is in the trace.
    run.turnOff();
    run.clearRealTimers();
  }
  async function asyncBody() {
    for (const promise of body()) await promise;
  }

  if (program.hook) run.turnOn(program.date);
  program.hook?.forEach((step, index) => run.take(step, `hook ${index}`));
  try {
    await inSpec(program.isAsync ? asyncBody : () => void [...body()])();
  } catch (error) {
    // The ending runs the timers of a clock that is still on.
    if (!seen || error.message !== 'planned') return [...run.trace, error.stack];
  } finally {
    clock.off();
    run.clearRealTimers();
  }
  run.noteFired();
  return seen ?? run.trace;
}

/** `inSpec` is a `fakeAsync`, or nothing for the run with nothing loaded. */
exports.runPrograms = async (clock, inSpec = (body) => body) => {
  const programs = JSON.parse(readFileSync(process.env.PROGRAMS, 'utf8'));
  const traces = [];
  for (const program of programs) traces.push(await traceOf(program, clock, inSpec));
  writeFileSync(process.env.TRACES, JSON.stringify({ hasZone: 'Zone' in globalThis, traces }));
};
