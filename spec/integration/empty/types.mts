import 'zone-fake-async/setup';
import {
  fakeAsync,
  FakeAsyncTestZoneSpec,
  matchObservable,
  pendingTasks,
  tick,
} from 'zone-fake-async';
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

const spec: FakeAsyncTestZoneSpec = new FakeAsyncTestZoneSpec();
Zone.current.fork(spec).fork(new ProxyZoneSpec()).fork(new TaskTrackingZoneSpec());

// @ts-expect-error -- a misspelt option
fakeAsync(() => {}, { flsuh: true });
// @ts-expect-error -- the engine is not public
void spec.engine;
