// Small model-written bugs that depend on how long an answer takes, for the specs and the benchmark.
// Each starts its work, with its cure or without, and returns a way to ask if the outcome is right.
import { buffer, debounceTime, Subject, throttleTime, timeInterval } from 'rxjs';
import { tick } from 'zone-fake-async';
import { latency } from 'zone-fake-async/races';

const after = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** It appears after 200 ms, and must show for 100 ms or not at all. */
const spinner = (maxMs) => (isCured) => {
  let shownAt;
  let shownFor = Infinity;
  const timer = setTimeout(() => (shownAt = Date.now()), 200);
  const hide = () => (shownFor = Date.now() - shownAt);
  latency(maxMs).then(() => {
    if (shownAt === undefined) clearTimeout(timer);
    else if (isCured) setTimeout(hide, shownAt + 100 - Date.now());
    else hide();
  });
  return () => shownFor >= 100;
};

/** The server counts a token's life from the request, and the client from the answer. */
const token = (lifeMs, usedAt) => (isCured) => {
  const askedAt = Date.now();
  let validUntil = 0;
  let isRefused = false;
  latency(1000).then(() => {
    const tookMs = Date.now() - askedAt;
    // A slow answer is thrown away.
    if (tookMs < 800) validUntil = (isCured ? askedAt : Date.now()) + lifeMs;
  });
  setTimeout(() => {
    isRefused = Date.now() < validUntil && Date.now() >= askedAt + lifeMs;
  }, usedAt);
  return () => !isRefused;
};

export const DURATION_BUGS = {
  'a spinner flickers': spinner(1000),

  'a spinner flickers, under a bound of 30 s': spinner(30_000),

  'a token is used after its expiry': token(2000, 2500),

  'a token is used just after its expiry': token(2000, 2790),

  'a lease is renewed with a delay that comes out negative'(isCured) {
    const start = Date.now();
    let delay = 0;
    latency(2000).then(() => {
      const left = 1500 - (Date.now() - start);
      if (left > 0) delay = isCured ? Math.max(0, left - 300) : left - 300;
    });
    return () => delay >= 0;
  },

  'pages are fetched faster than the rate limit'(isCured) {
    const sentAt = [];
    const fetchPage = () => {
      if (sentAt.push(Date.now()) === 4) return;
      Promise.all([latency(400), isCured && after(100)]).then(fetchPage);
    };
    fetchPage();
    return () => sentAt.slice(1).every((time, index) => time - sentAt[index] >= 100);
  },

  'a limiter with fixed windows lets a burst through'(isCured) {
    const start = Date.now();
    const sentAt = [];
    const windowOf = (time) => Math.floor((time - start) / 500);
    const send = () => {
      const last = sentAt.at(-1) ?? -Infinity;
      const isFree = isCured ? Date.now() - last >= 500 : windowOf(Date.now()) > windowOf(last);
      if (isFree) sentAt.push(Date.now());
    };
    latency(900).then(send);
    latency(900).then(send);
    return () => sentAt.length < 2 || sentAt[1] - sentAt[0] >= 250;
  },

  'a speed is divided by no time'(isCured) {
    const start = performance.now();
    let speed;
    latency(300).then(() => {
      const ms = performance.now() - start;
      speed = 4096 / (isCured ? Math.max(ms, 1) : ms);
    });
    return () => Number.isFinite(speed);
  },

  'a rate is divided by no time between two answers'(isCured) {
    const chunks = new Subject();
    const rates = [];
    chunks.pipe(timeInterval()).subscribe(({ value, interval }) => {
      if (!isCured || interval > 0) rates.push(value / interval);
    });
    tick(10);
    latency(300).then(() => chunks.next(512));
    tick(50);
    latency(400).then(() => chunks.next(512));
    return () => rates.every(Number.isFinite);
  },

  'a debounce splits a batch'(isCured) {
    const rows = new Subject();
    const batches = [];
    const ends = isCured ? new Subject() : rows.pipe(debounceTime(100));
    rows.pipe(buffer(ends)).subscribe((batch) => batches.push(batch));
    const loads = [1, 2].map((row) => latency(300).then(() => rows.next(row)));
    if (isCured) Promise.all(loads).then(() => ends.next());
    return () => batches.length === 1;
  },

  'a throttle drops the last answer'(isCured) {
    const answers = new Subject();
    let latest;
    let shown;
    answers
      .pipe(throttleTime(50, undefined, { leading: true, trailing: isCured }))
      .subscribe((answer) => (shown = answer));
    latency(200).then(() => answers.next((latest = 'a')));
    latency(600).then(() => answers.next((latest = 'b')));
    return () => shown === latest;
  },

  'two records get the same timestamp as their key'(isCured) {
    const records = new Map();
    const save = (record) => records.set(isCured ? record : Date.now(), record);
    latency(200).then(() => {
      save('draft');
      latency(200).then(() => save('final'));
    });
    return () => records.size === 2;
  },

  'a duration loses the zero after its point'(isCured) {
    const start = Date.now();
    let isRight;
    latency(2500).then(() => {
      const ms = Date.now() - start;
      const rest = String(ms % 1000);
      const text = `${Math.floor(ms / 1000)}.${isCured ? rest.padStart(3, '0') : rest}`;
      isRight = Math.round(Number(text) * 1000) === ms;
    });
    return () => isRight;
  },

  'a retry gets a time limit of 0, which means none'(isCured) {
    const deadline = Date.now() + 5000;
    let limit;
    latency(8000).then(() => {
      const left = deadline - Date.now();
      if (left > 0) limit = (isCured ? Math.ceil : Math.floor)(left / 1000);
    });
    return () => limit !== 0;
  },

  'a deadline is missed when it is met to the ms'(isCured) {
    const deadline = Date.now() + 700;
    let state = 'pending';
    latency(1000).then(() => {
      if (Date.now() < deadline) state = 'done';
      else if (isCured || Date.now() > deadline) state = 'late';
    });
    return () => state !== 'pending';
  },

  'a cache entry expires between the check and the read'(isCured) {
    const expiresAt = Date.now() + 1000;
    const read = () => (Date.now() < expiresAt ? 'cached' : undefined);
    let result;
    latency(3000).then(() => {
      const found = read();
      if (found) latency(20).then(() => (result = isCured ? found : read()));
      else result = 'fetched';
    });
    return () => result !== undefined;
  },
};
