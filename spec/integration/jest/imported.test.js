require('./define.js')(require('@jest/globals'));
