// Each contender loads its clock, and gives `spec(body)`, `tick(ms)` and perhaps `asyncSpec(body)`.
import { AsyncLocalStorage, createHook } from 'node:async_hooks';
import { createRequire } from 'node:module';
import { UNWATCHED } from './unwatched.js';

const require = createRequire(import.meta.url);

/** Runs specs as Angular does. With `forked`, their code runs in a zone forked earlier, like NgZone. */
function throughAngularsHook(proxyZone, forked) {
  const { fakeAsync, tick } = Zone[Zone.__symbol__('fakeAsyncTest')];
  const earlier = proxyZone.fork({
    name: 'like NgZone',
    onHasTask: (delegate, _current, target, state) => delegate.hasTask(target, state),
  });
  return {
    tick,
    spec: (body) => proxyZone.run(fakeAsync(forked ? () => earlier.run(body) : body)),
  };
}

function stock(forked) {
  require('zone.js/node');
  require('zone.js/testing');
  return throughAngularsHook(Zone.root.fork(new Zone.ProxyZoneSpec()), forked);
}

async function throughEntry(entry) {
  const { fakeAsync, tick } = await import(entry);
  const spec = (body) => fakeAsync(body)();
  return { spec, tick, asyncSpec: spec };
}

export const CONTENDERS = {
  ours: () => throughEntry('zone-fake-async'),

  'ours, unwatched': () => throughEntry(UNWATCHED),

  'ours, no stacks'() {
    // V8 captures a stack only while the limit is a plain number.
    Object.defineProperty(Error, 'stackTraceLimit', { get: () => 0, set() {} });
    return CONTENDERS.ours();
  },

  'zone.js': () => stock(false),

  async 'ours, setup'() {
    await import('zone-fake-async/setup');
    return throughAngularsHook(Zone.current, true);
  },

  'zone.js, forked': () => stock(true),

  'fake-timers'() {
    const { install } = require('@sinonjs/fake-timers');
    let clock;
    return {
      tick: (ms) => clock.tick(ms),
      spec(body) {
        clock = install();
        body();
        clock.uninstall();
      },
      async asyncSpec(body) {
        clock = install({ loopLimit: 20_000, toNotFake: ['nextTick', 'queueMicrotask'] });
        await Promise.all([body(), clock.runAllAsync()]);
        clock.uninstall();
      },
    };
  },

  async 'jasmine.clock'() {
    const { default: Jasmine } = await import('jasmine');
    const clock = new Jasmine().jasmine.clock();
    return {
      tick: (ms) => clock.tick(ms),
      spec(body) {
        clock.install().mockDate();
        body();
        clock.uninstall();
      },
    };
  },

  floor: () => import('./floor.js'),

  /** What it takes to know whose code resumes after an `await`, and what real work it starts. */
  'floor, async hooks'() {
    new AsyncLocalStorage().enterWith({});
    createHook({ init() {} }).enable();
    return CONTENDERS.floor();
  },
};
