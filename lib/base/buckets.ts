/** Vertices in buckets by a small whole-number key. A bucket gives back its newest vertex first. */
export class Buckets {
  readonly #heads: Int32Array;
  /** For each vertex, the next one in its bucket and the previous one. The first has `~key` as its previous. */
  readonly #links: Int32Array;
  #top = 0;

  constructor(vertexCount: number, largestKey: number) {
    this.#heads = new Int32Array(largestKey + 1).fill(-1);
    this.#links = new Int32Array(2 * vertexCount);
  }

  insert(vertex: number, key: number): void {
    const links = this.#links, next = this.#heads[key];
    links[2 * vertex] = next;
    links[2 * vertex + 1] = ~key;
    if (next >= 0) links[2 * next + 1] = vertex;
    this.#heads[key] = vertex;
    if (key > this.#top) this.#top = key;
  }

  remove(vertex: number): void {
    const links = this.#links, next = links[2 * vertex], previous = links[2 * vertex + 1];
    if (previous < 0) this.#heads[~previous] = next;
    else links[2 * previous] = next;
    if (next >= 0) links[2 * next + 1] = previous;
  }

  /** The largest key in use, or -1. */
  topKey(): number {
    while (this.#top >= 0 && this.#heads[this.#top] < 0) this.#top--;
    return this.#top;
  }

  /** Takes out a vertex with the largest key. There must be one. */
  pop(): number {
    const vertex = this.#heads[this.topKey()];
    this.remove(vertex);
    return vertex;
  }
}
