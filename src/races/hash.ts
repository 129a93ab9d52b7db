const WORD = 2 ** 32;

function scramble(word: number): number {
  const mixed = Math.imul(word ^ (word >>> 16), 0x2c1b3c6d);
  const again = Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39);
  return (again ^ (again >>> 16)) >>> 0;
}

/** The hash of a list of whole numbers, from that of all but its last. It has 53 bits. */
export function extendHash(hash: number, value: number): number {
  const high = Math.floor(hash / WORD);
  const low = scramble(hash ^ scramble(value + 0x9e3779b9)) ^ high;
  return (scramble(high + low + value) >>> 11) * WORD + (low >>> 0);
}
