// Each runner's spies and fake clock, under one set of names. The runners restore the spies.
/* global jest, vi */

const mocks = typeof jest === 'object' ? jest : typeof vi === 'object' ? vi : undefined;

/** Spies on a function, and lets calls through. Returns a function that counts the calls. */
export function watch(object, key) {
  if (mocks) {
    const spy = mocks.spyOn(object, key);
    return () => spy.mock.calls.length;
  }
  const spy = spyOn(object, key).and.callThrough();
  return () => spy.calls.count();
}

export function stub(object, key, fake) {
  if (mocks) mocks.spyOn(object, key).mockImplementation(fake);
  else spyOn(object, key).and.callFake(fake);
}

export function stubGetter(object, key, fake) {
  if (mocks) mocks.spyOn(object, key, 'get').mockImplementation(fake);
  else spyOnProperty(object, key, 'get').and.callFake(fake);
}

export const runnerClock = {
  install() {
    if (mocks) mocks.useFakeTimers();
    else jasmine.clock().install().mockDate();
  },
  uninstall() {
    if (mocks) mocks.useRealTimers();
    else jasmine.clock().uninstall();
  },
};
