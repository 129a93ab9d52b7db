// A workload gets a contender's clock, and returns how many callbacks ran.
import { debounceTime, interval, of, switchMap, take } from 'rxjs';

function seededRandom(seed) {
  return () => (seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0) / 2 ** 32;
}

const scatter =
  (timers) =>
  ({ spec, tick }) => {
    const random = seededRandom(7);
    let ran = 0;
    const count = () => ran++;
    spec(() => {
      for (let index = 0; index < timers; index++) setTimeout(count, Math.floor(random() * 10_000));
      tick(10_000);
    });
    return ran;
  };

export const WORKLOADS = {
  'scatter 1,000': scatter(1000),
  'scatter 30,000': scatter(30_000),
  'scatter 300,000': scatter(300_000),

  interval({ spec, tick }) {
    let ran = 0;
    spec(() => {
      const id = setInterval(() => ran++, 1);
      tick(100_000);
      clearInterval(id);
    });
    return ran;
  },

  debounce({ spec, tick }) {
    let ran = 0;
    spec(() => {
      let id;
      for (let round = 0; round < 30_000; round++) {
        clearTimeout(id);
        id = setTimeout(() => ran++, 300);
        tick(1);
      }
      tick(300);
    });
    return ran;
  },

  async specs({ spec, tick }) {
    let ran = 0;
    const count = () => ran++;
    for (let index = 0; index < 5000; index++) {
      spec(() => {
        setTimeout(count, 10);
        setTimeout(count, 20);
        setTimeout(count, 30);
        Promise.resolve().then(count);
        tick(30);
      });
      // As a runner does. It is also where clocks that cannot see promises get theirs run.
      await null;
    }
    return ran;
  },

  rxjs({ spec, tick }) {
    let ran = 0;
    spec(() => {
      interval(10)
        .pipe(
          take(20_000),
          debounceTime(5),
          switchMap((value) => of(value)),
        )
        .subscribe(() => ran++);
      tick(200_010);
    });
    return ran;
  },

  async await({ asyncSpec }) {
    let ran = 0;
    await asyncSpec(async () => {
      for (; ran < 10_000; ran++) await new Promise((resolve) => setTimeout(resolve, 10));
    });
    return ran;
  },

  async 'async specs'({ asyncSpec }) {
    let ran = 0;
    for (let index = 0; index < 2000; index++) {
      await asyncSpec(async () => {
        await new Promise((resolve) => setTimeout(resolve, 10));
        ran++;
      });
    }
    return ran;
  },
};
