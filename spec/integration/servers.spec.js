import { expectAllToPass, installProject, run, SUMMARIES } from './support/project.js';

describe('real clients and servers', () => {
  let project;
  beforeAll(() => (project = installProject(['servers'])));

  // Each version has other internals in its sockets, and another copy of the client behind `fetch`.
  for (const node of [20, 22, 24, 26]) {
    it(`keep the order of real time on Node ${node}`, () =>
      expectAllToPass(run(project, 'jasmine servers.test.js', { node }), SUMMARIES.jasmine, 14));
  }
});
