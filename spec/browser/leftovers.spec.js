import { animationFrameScheduler as ofEs5 } from 'rxjs';
import { fakeAsync, flush, tick } from 'zone-fake-async';
import { animationFrameScheduler as ofEs2015 } from '../../node_modules/rxjs/dist/esm/index.js';
import { noop } from '../support/helpers.js';

describe("in a browser, a timer's id", () => {
  it('is small enough to count down from', fakeAsync(() => {
    setInterval(noop, 5);
    let id = setTimeout(noop, 9) + 1;
    expect(id).toBeLessThan(2 ** 24);
    for (let left = 5; left > 0; left--) clearTimeout(--id);
    expect(Zone.current.get('FakeAsyncTestZoneSpec').getTimerCount()).toBe(0);
  }));

  if (globalThis.requestIdleCallback) {
    it('means nothing to cancelIdleCallback', fakeAsync(() => {
      cancelIdleCallback(setTimeout(noop, 9));
      expect(flush()).toBe(9);
    }));
  }
});

/** WebKit does not, and RxJS's ES5 build makes all its methods so. */
function stacksNameAssignedFunctions() {
  const owner = {};
  owner.assigned = function () {
    return new Error().stack;
  };
  return owner.assigned().includes('assigned');
}

const builds = { ES2015: ofEs2015, ...(stacksNameAssignedFunctions() && { ES5: ofEs5 }) };

for (const [build, animationFrameScheduler] of Object.entries(builds)) {
  describe(`a frame of RxJS's scheduler that a spec drops, in the ${build} build`, () => {
    let subscription;
    beforeEach(() => {
      spyOn(console, 'warn');
      fakeAsync(
        function animate() {
          subscription = animationFrameScheduler.schedule(noop);
        },
        { flush: false },
      )();
    });
    afterEach(() => subscription.unsubscribe());

    it('is named once, as the next spec starts', () => {
      fakeAsync(noop)();
      fakeAsync(noop)();
      expect(console.warn).toHaveBeenCalledOnceWith(
        jasmine.stringMatching(/animationFrameScheduler pending.*leftovers\.spec\.js/),
      );
    });

    it('does no harm, and is not named, once it is unsubscribed', () => {
      subscription.unsubscribe();
      const work = jasmine.createSpy('work');
      fakeAsync(() => tick(16, void animationFrameScheduler.schedule(work)))();
      expect(work).toHaveBeenCalled();
      expect(console.warn).not.toHaveBeenCalled();
    });
  });
}
