export { explore, type ExploreOptions } from './races/explore.js';
export { latency } from './races/latency.js';
