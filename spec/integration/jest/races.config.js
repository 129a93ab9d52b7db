module.exports = { ...require('./native.config.js'), testMatch: ['**/races/races.js'] };
