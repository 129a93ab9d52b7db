const { job, report } = require('./job.cjs');

module.exports = class {
  onTestCaseStart(_file, { fullName }) {
    if (job.names.includes(fullName)) report('start', fullName);
  }

  onTestCaseResult(_file, { fullName, status, failureMessages }) {
    if (/passed|failed/.test(status)) report('result', fullName, failureMessages);
  }

  onTestFileResult(_file, { testExecError, failureMessage }) {
    if (testExecError) report('error', undefined, [testExecError.message || failureMessage]);
  }

  onRunComplete() {
    report('end');
  }
};
