import { fakeAsync, tick } from 'zone-fake-async';

let ran = 0;
const count = () => ran++;
const endless = (schedule) => () => {
  const again = () => schedule(again);
  again();
  tick(20);
};

const WORK = {
  promises: endless((again) => void Promise.resolve().then(again)),
  'returned promises': endless((again) => Promise.resolve().then(again)),
  timeouts: endless((again) => setTimeout(again)),
  'doubling timeouts': endless((again) => [setTimeout(again), setTimeout(again)]),
  interval() {
    setInterval(count, 0);
    tick(20);
  },
  'a million timers'() {
    for (let index = 0; index < 1_000_000; index++) setTimeout(count, 5);
    tick(5);
  },
  'a day'() {
    const id = setInterval(count, 1000);
    tick(86_400_000);
    clearInterval(id);
  },
};

try {
  fakeAsync(WORK[process.argv[2]])();
  console.log(JSON.stringify({ ran }));
} catch ({ message, cause }) {
  console.log(JSON.stringify({ message, cause: cause?.message }));
}
