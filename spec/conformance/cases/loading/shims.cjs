// What set-up files add where the platform lacks it, or in place of the platform's own.
const replace = (object, key, value) =>
  Object.defineProperty(object, key, { value, writable: true, configurable: true });

replace(globalThis, 'requestIdleCallback', (callback) => setTimeout(callback, 1, 'from the shim'));
replace(globalThis, 'cancelIdleCallback', (id) => clearTimeout(id));

replace(globalThis, 'scheduler', {
  postTask: (callback, { delay } = {}) =>
    new Promise((resolve) => setTimeout(resolve, delay)).then(callback),
});

replace(AbortSignal, 'timeout', (ms) => {
  const controller = new AbortController();
  setTimeout(() => controller.abort('from the shim'), ms);
  return controller.signal;
});
