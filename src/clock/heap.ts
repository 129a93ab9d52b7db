export interface HeapNode {
  dueAt: number;
  /** Breaks ties: of two nodes that are due together, the lower comes first. */
  order: number;
  /** Where the node sits in its heap, or -1. It is what makes removal O(log n). */
  heapIndex: number;
}

export function byDueOrder(a: HeapNode, b: HeapNode): number {
  return precedes(a, b) ? -1 : 1;
}

function precedes(a: HeapNode, b: HeapNode): boolean {
  return a.dueAt < b.dueAt || (a.dueAt === b.dueAt && a.order < b.order);
}

/** A binary min-heap by due time, then order. */
export class Heap<T extends HeapNode> {
  readonly #nodes: T[] = [];

  /** Every node, in no useful order. Copy it before changing the heap. */
  get nodes(): readonly T[] {
    return this.#nodes;
  }

  peek(): T | undefined {
    return this.#nodes[0];
  }

  push(node: T): void {
    this.#siftUp(node, this.#nodes.length);
  }

  /** Returns whether the node was in the heap. */
  remove(node: T): boolean {
    const index = node.heapIndex;
    if (index < 0) return false;
    node.heapIndex = -1;
    const last = this.#nodes.pop()!;
    if (last !== node) this.#siftUp(last, this.#sinkGap(index));
    return true;
  }

  /** Moves a gap down to a leaf. The node that fills it is nearly always late, and stays there. */
  #sinkGap(index: number): number {
    const nodes = this.#nodes;
    for (let child = 2 * index + 1; child < nodes.length; child = 2 * index + 1) {
      if (child + 1 < nodes.length && precedes(nodes[child + 1]!, nodes[child]!)) child++;
      this.#place(nodes[child]!, index);
      index = child;
    }
    return index;
  }

  #siftUp(node: T, index: number): void {
    while (index > 0) {
      const parentIndex = (index - 1) >> 1;
      const parent = this.#nodes[parentIndex]!;
      if (!precedes(node, parent)) break;
      this.#place(parent, index);
      index = parentIndex;
    }
    this.#place(node, index);
  }

  #place(node: T, index: number): void {
    this.#nodes[index] = node;
    node.heapIndex = index;
  }
}
