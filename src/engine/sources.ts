import { shared } from '../platform/shared-state.js';
import { Sources } from '../sources/index.js';
import { currentEngine } from './current.js';

/** The sources of time, answering from the clock of whichever zone asks. */
export const sources: Sources = shared('sources', () => new Sources(currentEngine));
