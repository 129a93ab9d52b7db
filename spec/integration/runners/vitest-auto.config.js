export default {
  test: {
    setupFiles: ['zone-fake-async/auto'],
  },
};
