import { fakeAsync, pendingTasks, setSystemTime, tick } from 'zone-fake-async';
import { noop } from '../support/helpers.js';

const NOON = Date.UTC(2001, 1, 3, 12);
const atNoon = fakeAsync.wrap({ now: new Date(NOON) });
const RealDate = Date;

describe('Date', () => {
  it('starts at the real time, or at the option now, and moves with the clock', () => {
    const before = Date.now();
    expect(fakeAsync(() => Date.now())()).toBeGreaterThanOrEqual(before);
    atNoon(() => {
      tick(1500.9);
      expect([Date.now(), new Date().getTime()]).toEqual([NOON + 1500, NOON + 1500]);
      expect(Date()).toBe(new Date(NOON + 1500).toString());
    })();
  });

  it(
    'can be extended',
    atNoon(() => {
      class Deadline extends Date {}
      expect(new Deadline()).toBeInstanceOf(Deadline);
      expect([+new Deadline(), +new Deadline(5), Deadline.now()]).toEqual([NOON, 5, NOON]);
    }),
  );

  it('cannot be told from the real one', () => {
    const earlier = new Date(0);
    const traits = () => [
      [Date.name, Date.length, Date.now.name, Date.now.length, String(Date)],
      [
        Object.keys(Date),
        Object.getOwnPropertyNames(Date),
        Object.getOwnPropertyDescriptor(Date, 'now').enumerable,
      ],
      [earlier instanceof Date, earlier.constructor === Date, new Date() instanceof RealDate],
      [
        +new Date(2020, 1),
        +new Date(undefined),
        +new Date(null),
        Date.UTC(2020),
        Date.parse('2020'),
      ],
      Object.prototype.toString.call(new Date()),
    ];
    expect(fakeAsync(traits)()).toEqual(traits());
  });

  it('follows a spy on Date.now, which goes away with the spec', () => {
    atNoon(() => {
      spyOn(Date, 'now').and.returnValue(7);
      expect(+new Date()).toBe(7);
    })();
    expect(Date.now()).toBeGreaterThan(NOON);
    expect(atNoon(() => Date.now())()).toBe(NOON);
  });

  it(
    'stands still however often a spec reads it',
    atNoon(() => {
      for (let count = 0; count < 1_000_000; count++) Date.now();
      expect(Date.now()).toBe(NOON);
    }),
  );

  it('is real in a zone off the clock, and once the spec is over', () => {
    const [offClock, KeptDate] = atNoon(() => [Zone.root.run(() => Date.now()), Date])();
    expect(Math.min(offClock, +new KeptDate(), KeptDate.now())).toBeGreaterThan(NOON);
  });

  it("is left alone under zone.js's disableDatePatching", () => {
    const key = Zone.__symbol__('disableDatePatching');
    globalThis[key] = true;
    const seen = atNoon(() => Date)();
    delete globalThis[key];
    expect(seen).toBe(RealDate);
  });
});

describe('setSystemTime', () => {
  it(
    'moves the wall clock, and nothing else',
    atNoon(() => {
      setTimeout(noop, 100);
      tick(10);
      const before = performance.now();
      setSystemTime(new Date(5000));
      expect([Date.now(), performance.now(), pendingTasks()[0].dueIn]).toEqual([5000, before, 90]);
      tick(1);
      expect(Date.now()).toBe(5001);
      expect(() => setSystemTime('2020')).toThrowError(TypeError, /valid Date or a number/);
    }),
  );
});

describe('Intl.DateTimeFormat', () => {
  const years = new Intl.DateTimeFormat('en', { year: 'numeric', timeZone: 'UTC' });

  it('formats the virtual time when it is given no date', () => {
    atNoon(() => {
      expect([years.format(), years.formatToParts()[0].value, years.format(0)]).toEqual([
        '2001',
        '2001',
        '1970',
      ]);
      expect(years.format).toBe(years.format);
    })();
    expect(years.format()).not.toBe('2001');
  });
});

describe('performance.now', () => {
  it('moves exactly with the clock, and does not run backwards into the spec', () => {
    const before = performance.now();
    fakeAsync(() => {
      const start = performance.now();
      tick(4000);
      expect(performance.now() - start).toBe(4000);
      expect(start).toBeGreaterThanOrEqual(before);
    })();
  });

  it('lets a busy wait end, as it does on zone.js', fakeAsync(() => {
    const start = performance.now();
    while (performance.now() - start < 5);
    expect(performance.now() - start).toBeCloseTo(5, 1);
  }));

  it('leaves a spy in charge', () => {
    spyOn(performance, 'now').and.returnValue(7);
    expect(fakeAsync(() => performance.now())()).toBe(7);
  });
});
