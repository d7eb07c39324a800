// Many binary searches at once. Each step of one misses the cache, so a step is taken for a whole batch in turn.

const BATCH = 256;

/** Section i is the places from `starts[i]` to `starts[i + 1]`, in ascending order of their `ranks`. */
export interface Sections {
  readonly starts: Uint32Array;
  readonly ranks: Int32Array;
}

/** For each search, the first place in its section whose rank is at least the one `wanted`. A negative section is skipped. */
export function placesFrom({ starts, ranks }: Sections, sections: Int32Array, wanted: Int32Array): Int32Array {
  const places = new Int32Array(sections.length);
  // Search i has narrowed to `lengths[i % BATCH]` places from `places[i]`.
  const [lengths, unfinished] = [new Int32Array(BATCH), new Int32Array(BATCH)];
  for (let first = 0; first < sections.length; first += BATCH) {
    let count = begin(starts, sections, first, places, lengths, unfinished);
    while (count > 0) count = halve(ranks, wanted, count, places, lengths, unfinished);
  }
  return places;
}

function begin(
  starts: Uint32Array,
  sections: Int32Array,
  first: number,
  places: Int32Array,
  lengths: Int32Array,
  unfinished: Int32Array,
): number {
  let count = 0;
  for (let i = first, end = Math.min(first + BATCH, sections.length); i < end; i++) {
    if (sections[i] < 0) continue;
    places[i] = starts[sections[i]];
    lengths[i - first] = starts[sections[i] + 1] - places[i];
    unfinished[count] = i;
    count += (0 - lengths[i - first]) >>> 31;
  }
  return count;
}

/** Takes one step of each search, and returns how many are unfinished. It uses sign bits, since branches could not be predicted. */
function halve(
  ranks: Int32Array,
  wanted: Int32Array,
  count: number,
  places: Int32Array,
  lengths: Int32Array,
  unfinished: Int32Array,
): number {
  let left = 0;
  for (let k = 0; k < count; k++) {
    const i = unfinished[k];
    const length = lengths[i % BATCH];
    const half = length >> 1;
    places[i] += (length - half) & ((ranks[places[i] + half] - wanted[i]) >> 31);
    lengths[i % BATCH] = half;
    unfinished[left] = i;
    left += (0 - half) >>> 31;
  }
  return left;
}
