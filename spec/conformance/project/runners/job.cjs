// What the harness asks of a runner, and the way back.
const { appendFileSync, readFileSync } = require('node:fs');

const job = JSON.parse(readFileSync(process.env.CONFORMANCE_JOB, 'utf8'));
const escaped = job.names.map((name) => name.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));

exports.job = job;
exports.namePattern = `^(${escaped.join('|')})$`;

/**
 * Writes at once, so that a hang in the next case loses nothing. `type` is `start`, `result`,
 * `error` for a failure that the runner reports apart from a result, or `end`.
 */
exports.report = (type, name, failures) =>
  appendFileSync(job.eventsFile, `${JSON.stringify({ type, name, failures })}\n`);
