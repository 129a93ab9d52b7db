import { fakeAsync, jump, setSystemTime, tick, timeline } from 'zone-fake-async';
import { causesOf, failureOf, noop, sleep, throwing, thrownBy } from '../support/helpers.js';

const traced = fakeAsync.wrap({ trace: true });
const withoutFiles = (text) => text.replace(/ +(\w+\.)?(\w+) \(\S+\)/g, ' by $2').split('\n');

describe('timeline', () => {
  it(
    'shows what was set, cleared and run, and then what is pending',
    traced(() => {
      let id;
      function onInput() {
        clearTimeout(id);
        id = setTimeout(noop, 300);
      }
      onInput();
      tick(100);
      onInput();
      tick(300);
      onInput();
      jump(50);
      setSystemTime(0);
      expect(withoutFiles(timeline())).toEqual([
        '     0 ms  set    setTimeout 300 ms by onInput',
        '   100 ms  clear  setTimeout 300 ms by onInput',
        '   100 ms  set    setTimeout 300 ms by onInput',
        '   400 ms  run    setTimeout 300 ms by onInput',
        '   400 ms  set    setTimeout 300 ms by onInput',
        '   400 ms  jump   50 ms',
        '   450 ms  date   1970-01-01T00:00:00.000Z',
        'pending    setTimeout due in 250 ms by onInput',
      ]);
    }),
  );

  it(
    'folds a loop into one line',
    traced(() => {
      const id = setInterval(noop, 10);
      tick(100_000);
      clearInterval(id);
      const lines = timeline().split('\n');
      expect(lines.length).toBeLessThan(6);
      expect(lines.at(-2)).toMatch(/run {4}setInterval 10 ms .*, \d{4,5} times until 100000 ms$/);
    }),
  );

  it(
    'folds a loop of several events',
    traced(() => {
      for (let key = 0; key < 50; key++) {
        const id = setTimeout(noop, 300);
        tick(10);
        clearTimeout(id);
      }
      expect(timeline().split('\n')).toEqual([
        jasmine.stringMatching(/^ +0 ms {2}set .*, 50 times until 490 ms$/),
        jasmine.stringMatching(/^ +10 ms {2}clear .*, 50 times until 500 ms$/),
      ]);
    }),
  );

  it(
    'fits on a screen, and keeps the latest events',
    traced(() => {
      for (let delay = 1; delay <= 1000; delay++) setTimeout(noop, delay);
      tick(900);
      const lines = timeline().split('\n');
      expect(lines.length).toBeLessThan(30);
      expect(lines[0]).toBe('...1880 earlier event(s)');
      expect(lines.at(-7)).toMatch(/^ +900 ms {2}run/);
      expect(lines.at(-1)).toBe('pending    ...and 95 more');
    }),
  );

  it('names the option that it needs', fakeAsync(() => {
    expect(timeline).toThrowError(/trace: true/);
    expect(() => fakeAsync(noop, { trace: 1 })).toThrowError(TypeError, /"trace"/);
  }));
});

describe('a traced spec that throws', () => {
  it('keeps its error, with the timeline as the last cause', () => {
    const error = new Error('boom');
    const spec = traced(() => {
      setTimeout(noop, 400);
      tick(350);
      throw error;
    });
    expect(thrownBy(spec)).toBe(error);
    expect(error.cause.message).toMatch(
      /350 ms {2}the spec failed\npending +setTimeout due in 50 ms/,
    );
  });

  it('has it after an await too', async () => {
    const error = await failureOf(traced(() => sleep(5).then(throwing(new Error('late')))));
    expect(causesOf(error).at(-1).message).toMatch(/5 ms {2}run {4}setTimeout 5 ms/);
  });

  it('has none without the option', () => {
    expect(thrownBy(fakeAsync(throwing(new Error('plain')))).cause).toBeUndefined();
  });
});
