require('@angular/compiler');

require('../races.cjs')(
  {
    it,
    timed: (name, spec) => it(name, spec, 50),
    check: (actual, expected) => expect(actual).toBe(expected),
  },
  {
    lib: require('zone-fake-async'),
    races: require('zone-fake-async/races'),
    angular: require('@angular/core/testing'),
  },
);
