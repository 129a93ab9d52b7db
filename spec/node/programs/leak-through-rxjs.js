import { interval, map, share } from 'rxjs';
import { fakeAsync } from 'zone-fake-async';

function startTicker() {
  interval(5000).pipe(map(String), share()).subscribe();
}

try {
  fakeAsync(() => startTicker(), { flush: false })();
} catch (error) {
  console.log(JSON.stringify(error.cause.message));
}
