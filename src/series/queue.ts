/** A queue that can also give up its newest item, in a ring that doubles when it is full. */
export class Queue<T> {
  length = 0;
  private ring = new Array<T | undefined>(8);
  private start = 0;

  /** Counted from the oldest. */
  at(place: number): T {
    return this.ring[(this.start + place) & (this.ring.length - 1)]!;
  }

  push(item: T): void {
    if (this.length === this.ring.length) {
      this.ring = this.toArray().concat(new Array<T>(this.length));
      this.start = 0;
    }
    this.ring[(this.start + this.length++) & (this.ring.length - 1)] = item;
  }

  shift(): T {
    const item = this.ring[this.start]!;
    this.ring[this.start] = undefined;
    this.start = (this.start + 1) & (this.ring.length - 1);
    this.length--;
    return item;
  }

  pop(): T {
    return this.at(--this.length);
  }

  toArray(): T[] {
    const items: T[] = [];
    for (let place = 0; place < this.length; place++) items.push(this.at(place));
    return items;
  }
}
