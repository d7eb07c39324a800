// Shrinks the amounts by which the command divides its work, so that a small input takes the paths of a large one.

export function tinySizes(random) {
  const chunk = random.pick([64, 300, 1000, 4096]);
  return {
    chunk,
    range: chunk * random.pick([1, 2, 7]),
    inputPerThread: 1,
    memoryPerThread: 1,
    sortedAtOnce: random.pick([1, 2000, 50_000]),
    bucket: random.pick([100, 3000, 40_000]),
  };
}

export async function withSizes({ SIZES }, sizes, run) {
  const usual = { ...SIZES };
  Object.assign(SIZES, sizes);
  try {
    return await run();
  } finally {
    Object.assign(SIZES, usual);
  }
}
