// What needs a process of its own: a heap limit, a collector, or another way of loading.
import { spawnSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { rounds } from '../support/rounds.js';

function run(program, { flags = [], args = [] } = {}) {
  const file = program.includes('/') ? program : `spec/node/programs/${program}.js`;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...flags, file, ...args], {
    encoding: 'utf8',
    timeout: 120_000,
  });
  if (status !== 0) throw new Error(`${program} ended with ${status}:\n${stderr}`);
  return JSON.parse(stdout);
}

describe(`under a ${rounds(512)} MB heap,`, () => {
  const flags = [`--max-old-space-size=${rounds(512)}`];
  const work = (name) => run('heavy', { flags, args: [name] });

  // Two of these keep what they make, and are stopped when they have filled half the heap.
  for (const [name, callbacks] of [
    ['promises', '1000000'],
    ['returned promises', '\\d+'],
    ['timeouts', '1000000'],
    ['doubling timeouts', '\\d+'],
    ['interval', '1000000'],
  ]) {
    it(`an endless chain of ${name} ends with a report that says where`, () => {
      expect(work(name)).toEqual({
        message: jasmine.stringMatching(
          `^Endless loop: ${callbacks} callbacks ran while the clock stood still\\.$`,
        ),
        cause: jasmine.stringMatching(/heavy\.js:\d+/),
      });
    });
  }

  it('a day of one-second intervals runs', () => {
    expect(work('a day')).toEqual({ ran: 86_400 });
  });
});

describe('large honest work:', () => {
  it('a million timers for one instant all run', () => {
    expect(run('heavy', { args: ['a million timers'] })).toEqual({ ran: 1_000_000 });
  });
});

describe('heap use', () => {
  for (const args of [['alone'], ['setup'], ['numeric ids']]) {
    it(`is flat across ${rounds(100)},000 specs, failing ones among them (${args})`, () => {
      // 10 bytes a spec in the full run. The compiler's own growth is no smaller in a short one.
      expect(run('many-specs', { flags: ['--expose-gc'], args }).growth).toBeLessThan(900_000);
    });
  }
});

describe('a way of loading that cannot work', () => {
  it("is refused when zone.js's timer patch is off", () => {
    expect(run('bad-loading', { args: ['timers off'] })).toMatch(
      /^zone\.js has not patched the global timers\..*__Zone_disable_node_timers/,
    );
  });

  it("is refused when Angular's hook is locked", () => {
    expect(run('bad-loading', { args: ['locked hook'] })).toMatch(
      /^zone-fake-async\/setup cannot replace Zone\.\w*fakeAsyncTest.*Import the setup before/,
    );
  });
});

describe('in a project that had no zone.js,', () => {
  const after = (next) => run('spare-patches', { args: [next] });
  const inUse = { made: [], keepsZone: true, heard: 1 };

  it('the classes and functions that the clock does not need stay as they were', () => {
    expect(after('nothing')).toEqual({ replaced: [], made: [], keepsZone: false, heard: 1 });
  });

  it('zone.js/testing brings their patches, but for a class that would lose its methods', () => {
    const replaced = ['FileReader', 'MutationObserver', 'fetch', 'alert', 'define'];
    expect(after('zone.js/testing')).toEqual({ ...inUse, replaced });
  });

  it("an NgZone brings them too, but for a hook's double", () => {
    const replaced = ['MutationObserver', 'fetch', 'alert', 'define'];
    expect(after('a double, then NgZone')).toEqual({ ...inUse, replaced });
  });
});

describe('the package', () => {
  it('gets in the way of no plain spec, double or spy under the setup either', () => {
    const { failures, specs } = run('in-the-way');
    expect(failures).toEqual([]);
    expect(specs).toContain(jasmine.stringMatching(/in a plain spec: globalThis\.Date$/));
  });

  it("watches Node's Response once it is read, and neither loads it nor touches a double", () => {
    expect(run('lazy-response')).toEqual({
      loadedEarly: false,
      doubleIsIntact: true,
      message: jasmine.stringMatching(/Response\.text\.$/),
    });
  });

  it('has one clock for its ESM and CommonJS copies, and does not load rxjs', () => {
    expect(run('two-copies')).toEqual({
      distinct: true,
      sameClass: true,
      times: [7, 17],
      rxjs: false,
    });
  });

  it("takes over zone.js's hook for code that has taken it already", () => {
    expect(run('late-setup')).toBe(70);
  });

  it("makes a jsdom window's timers virtual", () => {
    expect(run('jsdom-window')).toEqual([
      'tick',
      'timeout',
      'interval',
      'frame',
      'interval',
      40,
      0,
    ]);
  });

  const bundle = (contents, options) =>
    buildSync({
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      tsconfigRaw: {},
      metafile: true,
      ...options,
    });

  it('brings no Node built-in into a browser bundle, and setup is not dropped from it', () => {
    const entries = ['', '/setup', '/marbles', '/races', '/zones'].map(
      (entry) => `zone-fake-async${entry}`,
    );
    for (const load of [(name) => `import '${name}';`, (name) => `require('${name}');`]) {
      const { metafile, outputFiles } = bundle(entries.map(load).join(''), {
        platform: 'browser',
        write: false,
      });
      expect(Object.keys(metafile.inputs).filter((file) => /-node\b/.test(file))).toEqual([]);
      expect(outputFiles[0].text).toContain('fakeAsyncTest');
    }
  });

  it("finds the user's function in a bundle that has no source map", () => {
    bundle("import './spec/node/programs/leak-through-rxjs.js';", { outfile: '.tmp/unmapped.cjs' });
    expect(run('.tmp/unmapped.cjs')).toMatch(
      /^setInterval every 5000 ms, next in 5000 ms, set by startTicker /,
    );
  });
});
