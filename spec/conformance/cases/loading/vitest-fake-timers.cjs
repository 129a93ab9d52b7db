/* global vi */
vi.useFakeTimers();
