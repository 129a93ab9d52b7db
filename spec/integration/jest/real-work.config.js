module.exports = { ...require('./native.config.js'), testMatch: ['**/real-work/*.js'] };
