import { raise, sleep } from './helpers.js';

/** The state of one generated suite. Nothing of it is left for the next one. */
export function scene() {
  const timers = [];
  let isOver = false;
  const state = {
    marks: 0,
    zone: undefined,
    mark: () => void state.marks++,
    raise: () => isOver || raise('raised'),
    keep: (timer) => void timers.push(timer),
    run: (action) => (state.zone ?? Zone.current).run(action),
  };
  afterEach(() => {
    isOver = true;
    for (const timer of timers) [clearTimeout, clearInterval].forEach((clear) => clear(timer));
    // A runner hears of a rejection only after a pause.
    return Zone.root.run(() => sleep(2));
  });
  return state;
}
