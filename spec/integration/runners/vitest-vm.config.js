// What Analog's plugin chooses. The pool itself loads a package that a setup file imports.
export default {
  test: {
    pool: 'vmThreads',
    environment: 'jsdom',
    setupFiles: ['load/instead.js'],
  },
};
