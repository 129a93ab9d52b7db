// Karma's page gets these functions as text, so they must use nothing from outside themselves.

exports.selectSpecs = function (env, names) {
  env.configure({ random: false, specFilter: (spec) => names.includes(spec.getFullName()) });
};

exports.watchJasmine = function (env, names, report) {
  const messages = ({ failedExpectations }) => failedExpectations.map(({ message }) => message);
  env.addReporter({
    specStarted({ fullName }) {
      if (names.includes(fullName)) report('start', fullName);
    },
    specDone(result) {
      if (/passed|failed/.test(result.status)) report('result', result.fullName, messages(result));
    },
    suiteDone: (result) => report('error', undefined, messages(result)),
    jasmineDone(result) {
      report('error', undefined, messages(result));
      report('end');
    },
  });
};
