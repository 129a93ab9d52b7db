/** First in, first out, in amortised O(1): `Array.prototype.shift` copies a long array. */
export class Queue<T> {
  #incoming: T[] = [];
  #outgoing: T[] = [];

  get size(): number {
    return this.#incoming.length + this.#outgoing.length;
  }

  push(item: T): void {
    this.#incoming.push(item);
  }

  shift(): T | undefined {
    if (this.#outgoing.length === 0 && this.#incoming.length > 0) {
      const emptied = this.#outgoing;
      this.#outgoing = this.#incoming.reverse();
      this.#incoming = emptied;
    }
    return this.#outgoing.pop();
  }
}
