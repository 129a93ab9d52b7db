require('./define.js')({ describe, it, beforeEach, afterEach, beforeAll, afterAll });
