const { fakeAsync } = require('zone-fake-async');

const FORMATS = { CommonJS: (name) => require(name), ESM: (name) => import(name) };

for (const [format, load] of Object.entries(FORMATS)) {
  it(`explores with the ${format} entry, and the latency of either`, async () => {
    const { explore } = await load('zone-fake-async/races');
    const entries = await Promise.all(
      Object.values(FORMATS).map((other) => other('zone-fake-async/races')),
    );
    const body = jasmine.createSpy().and.callFake(() => entries.map(({ latency }) => latency(5)));
    explore(fakeAsync(body))();
    expect(body).toHaveBeenCalledTimes(2);
  });
}
