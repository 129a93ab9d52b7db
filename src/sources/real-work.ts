// Work that takes real time, such as reading a file. The clock waits for what will end by itself.
import { currentZone } from '../platform/zone-internals.js';
import type { CurrentTime, WorkList } from './source.js';

/** The zone property of `realAsync`'s own list. */
export const REAL_WORK_KEY = 'zone-fake-async:real-work';

export type CurrentWork = () => WorkList | undefined;

export function workOf(current: CurrentTime): CurrentWork {
  return () => current()?.realWork ?? currentZone().get(REAL_WORK_KEY);
}
