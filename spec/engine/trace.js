// Runs random programs on one engine, and logs all that a user could see.
import { noop } from '../support/helpers.js';
import { StockProxyZoneSpec } from '../support/stock.js';

const messageOf = (error) => (error.rejection ?? error).message;

function fork(parent, name, { hooks, errors }, note) {
  const spec = { name };
  const hook = (key, method, describe) => {
    spec[key] = (delegate, _current, target, ...args) => {
      note({ hook: key, of: name, target: target.name, about: describe(...args) });
      return delegate[method](target, ...args);
    };
  };
  const source = (task) => task.source;
  const add = {
    onScheduleTask: () => hook('onScheduleTask', 'scheduleTask', source),
    onInvokeTask: () => hook('onInvokeTask', 'invokeTask', source),
    onCancelTask: () => hook('onCancelTask', 'cancelTask', source),
    onInvoke: () => hook('onInvoke', 'invoke', noop),
    onHasTask: () => hook('onHasTask', 'hasTask', (state) => [state.change, state[state.change]]),
  };
  for (const key of hooks) add[key]();
  if (errors !== 'none') {
    spec.onHandleError = (delegate, _current, target, error) => {
      note({
        heard: messageOf(error),
        wrapped: 'rejection' in error,
        of: name,
        target: target.name,
      });
      return errors === 'handles' ? false : delegate.handleError(target, error);
    };
  }
  return parent.fork(spec);
}

function traceSpec(api, { steps, flush }, suite) {
  const log = [];
  const clearers = [];
  let labels = 0;
  let now;
  let mayHaveDeadTimers = false;
  let clearing = false;

  suite.note = (entry) => {
    // Timers that are left at the end, and intervals that have thrown or are discarded, are
    // cancelled here. They stay counted on zone.js.
    const mayBeDead = !clearing || entry.about === 'setInterval';
    const counts = entry.hook === 'onHasTask' || (entry.hook === 'onCancelTask' && mayBeDead);
    if (!(mayHaveDeadTimers && counts)) log.push({ ...entry, at: now() });
  };

  function perform(step) {
    const label = labels++;
    const callback = () => {
      suite.note({ ran: label, in: Zone.current.name });
      step.body.forEach(perform);
    };
    const set = (setter, clearer) => {
      const id = setter(callback, step.delay);
      clearers.push(() => clearer(id));
    };
    const attempt = (action) => {
      try {
        suite.note({ verb: step.op, returned: action() });
      } catch (error) {
        suite.note({ verb: step.op, threw: messageOf(error) });
      }
    };
    ({
      timeout: () => set(setTimeout, clearTimeout),
      interval: () => set(setInterval, clearInterval),
      frame: () =>
        globalThis.requestAnimationFrame && set(requestAnimationFrame, cancelAnimationFrame),
      promise: () => Promise.resolve().then(callback),
      microtask: () => queueMicrotask(callback),
      clear() {
        clearing = true;
        clearers[step.pick % clearers.length]?.();
        clearing = false;
      },
      discard() {
        mayHaveDeadTimers = true;
        api.discardPeriodicTasks();
      },
      throw() {
        mayHaveDeadTimers ||= Zone.currentTask?.source === 'setInterval';
        throw new Error(`error ${label}`);
      },
      reject: () => Promise.reject(new Error(`rejection ${label}`)),
      fork: () => suite.fork(Zone.current, `child ${label}`, step.zone).run(callback),
      enter: () => suite.early[step.pick % suite.early.length].run(callback),
      tick: () => attempt(() => api.tick(step.ms, step.options)),
      flush: () => attempt(() => api.flush(step.turns)),
      flushMicrotasks: () => attempt(() => api.flushMicrotasks()),
    })[step.op]();
  }

  try {
    api.fakeAsync(
      () => {
        const spec = Zone.current.get('FakeAsyncTestZoneSpec');
        now = () => spec.getCurrentTickTime();
        steps.forEach(perform);
        mayHaveDeadTimers = true;
      },
      { flush },
    )();
  } catch (error) {
    log.push({ failed: messageOf(error) });
  }
  return log;
}

function insideTask(action) {
  let result;
  Zone.root.scheduleEventTask('spec', () => (result = action()), undefined, noop, noop).invoke();
  return result;
}

/**
 * Returns one log for each spec. The specs share a proxy zone, in which each `early` zone is forked
 * first, as a child of the one before. zone.js's patch for Jasmine runs a spec `inTask`. Those for
 * Jest and Vitest do not, and then zone.js reports rejections to the zones after each callback.
 */
export function trace(api, { specs, early = [], inTask }) {
  const proxyZone = Zone.root.fork(new StockProxyZoneSpec());
  const suite = {
    early: [],
    fork: (parent, name, zone) => fork(parent, name, zone, (entry) => suite.note(entry)),
  };
  for (const [index, zone] of early.entries()) {
    suite.early.push(suite.fork(suite.early.at(-1) ?? proxyZone, `early ${index}`, zone));
  }
  return specs.map((spec) => {
    const run = () => proxyZone.run(() => traceSpec(api, spec, suite));
    return inTask ? insideTask(run) : run();
  });
}
