async function fetchWithBackoff() {
  for (let delay = 1000; delay < 3_600_000; delay *= 2) {
    await new Promise((resolve) => setTimeout(resolve, delay));
  }
  throw new Error('The server is down.');
}

it('retries for an hour', async () => {
  const start = Date.now();
  await expectAsync(fetchWithBackoff()).toBeRejected(); // At once.
  expect(Date.now() - start).toBeGreaterThan(3_600_000);
});
