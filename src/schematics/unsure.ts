/** An edit might be wrong, so the project is left to its owner. The message says why. */
export class Unsure extends Error {}
