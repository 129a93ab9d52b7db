import { execFileSync } from 'node:child_process';

describe('two versions in one process get a message that names both:', () => {
  const nameOf = (version) =>
    ({ this: '\\d+\\.\\d+\\.\\d+\\+\\w{7}', later: '9\\.9\\.9' })[version] ?? version;

  for (const order of [
    ['this', 'later'],
    ['later', 'this'],
    ['this', '0.1.0'],
    ['0.1.0', 'this'],
  ]) {
    it(order.join(', then '), () => {
      const output = execFileSync(process.execPath, [
        'spec/node/programs/two-versions.js',
        ...order,
      ]);
      expect(JSON.parse(output)).toMatch(
        `^Two versions of zone-fake-async are loaded: ${order.map(nameOf).join(', and then ')}\\. .*npm ls`,
      );
    });
  }
});
