/** A set of small whole numbers that finds its next member fast, however far away that is. */
export class BitSet {
  private readonly words: Int32Array;
  /** Which words are not empty. */
  private readonly summary: BitSet | undefined;

  constructor(size: number) {
    this.words = new Int32Array((size >> 5) + 2);
    this.summary = size > 1024 ? new BitSet(this.words.length) : undefined;
  }

  has(item: number): boolean {
    return (this.words[item >> 5] & (1 << item)) !== 0;
  }

  add(item: number): void {
    if (this.words[item >> 5] === 0) this.summary?.add(item >> 5);
    this.words[item >> 5] |= 1 << item;
  }

  delete(item: number): void {
    this.words[item >> 5] &= ~(1 << item);
    if (this.words[item >> 5] === 0) this.summary?.delete(item >> 5);
  }

  /** The first member at or after `from`. If there is none before `end`, some number that is at least `end`. */
  next(from: number, end: number): number {
    const { words } = this;
    let word = from >> 5;
    let bits = words[word] & (-1 << from);
    const endWord = (end + 31) >> 5;
    while (bits === 0) {
      word++;
      if (this.summary !== undefined && endWord - word > 4) word = this.summary.next(word, endWord);
      if (word >= endWord) return end;
      bits = words[word];
    }
    return (word << 5) + 31 - Math.clz32(bits & -bits);
  }
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The sum of the weights of a word's bits, of which the lowest is at `offset`. Without weights, each counts 1. */
export function weighBits(word: number, weights: Int32Array | undefined, offset: number): number {
  if (!weights) return countBits(word);
  let total = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) total += weights[offset + 31 - Math.clz32(rest & -rest)];
  return total;
}
