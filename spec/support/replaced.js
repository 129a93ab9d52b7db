// All that the library replaces or wraps. It is found by comparing, so a new source needs no edit.
import { changedProperties } from './properties.js';
import { fakeAsync } from 'zone-fake-async';

/** What a plain spec meets. */
export const replacedForGood = changedProperties();

export const replacedInSpec = fakeAsync(changedProperties)();

export const leftAfterSpec = changedProperties();
