// Many binary searches at once. The first steps of each miss the cache, so those are taken for a whole batch in turn.

const BATCH = 256;
const SHARED_STEPS = 3;

/** Section i is the places from `starts[i]` to `starts[i + 1]`, in ascending order of their `ranks`. */
export interface Sections {
  readonly starts: Uint32Array;
  readonly ranks: Int32Array;
}

/** For each search, the first place in its section whose rank is at least the one `wanted`. A negative section is skipped. */
export function placesFrom({ starts, ranks }: Sections, sections: Int32Array, wanted: Int32Array): Int32Array {
  // Search i has narrowed to `lengths[i]` places from `places[i]`.
  const [places, lengths] = [new Int32Array(sections.length), new Int32Array(sections.length)];
  for (let first = 0; first < sections.length; first += BATCH) {
    const end = Math.min(first + BATCH, sections.length);
    for (let i = first; i < end; i++) {
      if (sections[i] < 0) continue;
      places[i] = starts[sections[i]];
      lengths[i] = starts[sections[i] + 1] - places[i];
    }
    // These loops use sign bits, since branches could not be predicted.
    for (let step = 0; step < SHARED_STEPS && ranks.length > 0; step++) {
      for (let i = first; i < end; i++) {
        const half = lengths[i] >> 1;
        places[i] += (lengths[i] - half) & ((ranks[Math.min(places[i] + half, ranks.length - 1)] - wanted[i]) >> 31);
        lengths[i] = half;
      }
    }
    for (let i = first; i < end; i++) {
      let place = places[i];
      for (let length = lengths[i]; length > 0; length >>= 1)
        place += (length - (length >> 1)) & ((ranks[place + (length >> 1)] - wanted[i]) >> 31);
      places[i] = place;
    }
  }
  return places;
}
