// A runner that has global hooks, and no adapter.
const hooks = [];
globalThis.beforeEach = (hook) => hooks.push(hook);
await import('zone-fake-async/auto');

for (const name of ['first', 'second']) {
  for (const hook of hooks) hook();
  await new Promise((resolve) => setTimeout(resolve, 5));
  console.log(`${name} passed`);
}
