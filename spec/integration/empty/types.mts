import 'zone-fake-async/setup';
import {
  fakeAsync,
  FakeAsyncTestZoneSpec,
  matchObservable,
  pendingTasks,
  tick,
} from 'zone-fake-async';
import { explore, type ExploreOptions, latency } from 'zone-fake-async/races';
import { ProxyZoneSpec, TaskTrackingZoneSpec } from 'zone-fake-async/zones';

declare function it(name: string, spec: (done: () => void) => void | Promise<unknown>): void;

it('takes a plain body', fakeAsync(() => tick(pendingTasks()[0].dueIn)));
it(
  'takes an async body',
  fakeAsync.wrap({
    beforeEach() {
      this.user = 1;
    },
  })(async () => {}),
);
it('takes a match', fakeAsync(() =>
  matchObservable({ subscribe: () => ({ unsubscribe() {} }) }, [1])));
export const sum: number = fakeAsync((a: number, b: number) => a + b)(1, 2);

const few: ExploreOptions = { maxRuns: 10 };
it(
  'takes an explored spec',
  explore(
    fakeAsync(async () => await latency(5, 'save')),
    few,
  ),
);
export const product: number = explore(fakeAsync((a: number, b: number) => a * b))(2, 3);
const plainSpec = fakeAsync(() => {});
// @ts-expect-error -- a replay string is a string
explore(plainSpec, { replay: 1 });

const spec: FakeAsyncTestZoneSpec = new FakeAsyncTestZoneSpec();
Zone.current.fork(spec).fork(new ProxyZoneSpec()).fork(new TaskTrackingZoneSpec());

// @ts-expect-error -- a misspelt option
fakeAsync(() => {}, { flsuh: true });
// @ts-expect-error -- the engine is not public
void spec.engine;
