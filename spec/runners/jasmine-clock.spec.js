import { fakeAsync, flush, tick } from 'zone-fake-async';
import { noop, sleep } from '../support/helpers.js';

const DAY = new Date(2001, 1, 3);

describe("Jasmine's clock", () => {
  let log;
  const note = (name) => () => log.push(name);
  beforeEach(() => (log = []));

  it('installs in a plain spec, and leaves real timers behind', async () => {
    jasmine.clock().withMock(() => {
      setTimeout(note('fake'), 40);
      jasmine.clock().tick(40);
      expect(() => jasmine.clock().install()).toThrowError(/already installed/);
    });
    await sleep(1).then(note('real'));
    expect(log).toEqual(['fake', 'real']);
  });

  it('installed in the body, fires each timer once', fakeAsync(() => {
    jasmine.clock().install();
    setTimeout(note('first'), 40);
    setTimeout(note('second'), 80);
    jasmine.clock().tick(40);
    expect(log).toEqual(['first']);
    tick(40);
    jasmine.clock().uninstall();
    expect(log).toEqual(['first', 'second']);
  }));

  it('takes its timers and its date away with it, and no others', fakeAsync(() => {
    const start = Date.now();
    setTimeout(note('before'), 10);
    jasmine.clock().withMock(() => {
      jasmine.clock().mockDate(DAY);
      setTimeout(note('dropped'), 40);
    });
    expect([Date.now(), flush(), log]).toEqual([start, 10, ['before']]);
  }));

  it('sets the very date that it is given, unless it is not installed', fakeAsync(() => {
    tick(10);
    jasmine.clock().mockDate(DAY);
    expect(new Date() - DAY).toBe(10);
    jasmine.clock().install().mockDate(DAY);
    expect(new Date() - DAY).toBe(0);
    jasmine.clock().uninstall();
  }));

  it("runs what is set for the end of a tick, as zone.js's does", fakeAsync(() => {
    jasmine.clock().withMock(() => {
      setTimeout(() => setTimeout(note('nested')), 10);
      jasmine.clock().tick(10);
    });
    expect(log).toEqual(['nested']);
  }));

  describe('installed in a hook', () => {
    let interval;
    beforeEach(() => {
      jasmine.clock().install().mockDate(DAY);
      setTimeout(note('hook'), 50);
      interval = setInterval(note('beat'), 30);
      jasmine.clock().tick(10);
    });
    afterEach(() => jasmine.clock().uninstall());

    it('gives the spec its first date', fakeAsync(() => {
      tick(5);
      expect(new Date() - DAY).toBe(15);
    }));

    it("runs the hook's timers among the spec's, and each once", () => {
      fakeAsync(() => {
        setTimeout(note('spec'), 30);
        jasmine.clock().tick(40);
        tick(10);
        clearInterval(interval);
      })();
      jasmine.clock().tick(1000);
      expect(log).toEqual(['beat', 'spec', 'hook', 'beat']);
    });

    it('is as it was after the spec', () => {
      fakeAsync(noop)();
      setTimeout(note('after'), 5);
      jasmine.clock().tick(5);
      expect([log, new Date() - DAY]).toEqual([['after'], 15]);
    });
  });
});
