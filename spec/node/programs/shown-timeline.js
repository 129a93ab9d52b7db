import { fakeAsync, tick, timeline } from 'zone-fake-async';

function search() {}

let id;
function onInput() {
  clearTimeout(id);
  id = setTimeout(search, 300);
}

fakeAsync(
  () => {
    onInput();
    tick(100);
    onInput();
    tick(250);
    console.log(timeline());
  },
  { trace: true },
)();
