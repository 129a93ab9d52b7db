export { cold, hot, type MarbleObservable } from './observables/marbles/streams.js';
export { expectObservable } from './observables/marbles/expect-observable.js';
export { expectSubscriptions } from './observables/marbles/expect-subscriptions.js';
