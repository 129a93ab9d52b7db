import { ms, show, Timeline } from '#core';
import { END_OF_TICK, type Latency, latencyEndedBy, type Trace } from './trace.js';

/** The events of a run as a timeline, up to but without the step `end`. */
export function orderText(trace: Trace, end: number = trace.steps.length): string {
  const { latencies, steps } = trace;
  if (latencies.length === 0) return 'No latency was started.';
  const timeline = new Timeline();
  const nameOf = (latency: Latency): string =>
    `latency ${latency.label === undefined ? latencies.indexOf(latency) + 1 : show(latency.label)}`;
  let started = 0;
  for (let index = 0; index <= end; index++) {
    while (latencies[started]?.stepsBefore === index) {
      const next = latencies[started++]!;
      timeline.note(next.startedAt, `start  ${nameOf(next)}, up to ${ms(next.maxMs)}`);
    }
    const step = steps[index];
    if (!step || index === end) break;
    const ended = latencyEndedBy(step, trace);
    if (ended) timeline.note(step.at, `end    ${nameOf(ended)}, after ${ms(ended.timer.delay)}`);
    else if (step.timer) timeline.noteTimer(step.at, 'run', step.timer);
    else if (step.taken.id === END_OF_TICK) timeline.note(step.at, 'the spec goes on');
  }
  return timeline.toText(0, []);
}
