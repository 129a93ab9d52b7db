export default {
  test: {
    setupFiles: process.env.IN_SPEC ? ['zone-fake-async/setup'] : [],
  },
};
