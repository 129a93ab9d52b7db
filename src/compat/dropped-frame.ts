// RxJS's `animationFrameScheduler` asks for no frame while it waits for one. A spec that ends with
// such a frame pending jams it for all later specs, as on zone.js. This warns the next one.
import { enrol, strikeOff } from '../engine/timers/timer-ids.js';
import type { VirtualTimer } from '../engine/timers/virtual-timer.js';
import { jammedFrameScheduler } from '../reports/messages.js';
import { type Session, sessions } from '../session/session.js';

/** Until somebody cancels it. */
let dropped: VirtualTimer | undefined;

function noteDroppedFrame({ engine }: Session): (() => void) | undefined {
  const frame = engine.clock.timers.find(
    ({ source, sighting }) =>
      source === 'requestAnimationFrame' && sighting.site?.passesThrough(/requestAsyncId/),
  );
  if (!frame) return undefined;
  return () => {
    dropped = frame;
    enrol(frame.id, 'Frame', () => (dropped = undefined));
  };
}

sessions.listeners.add((session) => {
  session.beforeClose.push(() => noteDroppedFrame(session));
  const frame = dropped;
  if (!frame) return;
  strikeOff(frame.id, 'Frame');
  Zone.root.run(() => console.warn(jammedFrameScheduler(frame)));
});
