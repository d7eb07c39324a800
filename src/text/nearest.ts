/** The choice that a mistyped word most likely stands for, if any is close. */
export function nearest(word: string, choices: readonly string[]): string | undefined {
  const typed = word.toLowerCase();
  let best: string | undefined;
  let fewestEdits = typed.length <= 4 ? 2 : 3;
  for (const choice of choices) {
    const edits = editDistance(typed, choice.toLowerCase());
    if (edits < fewestEdits && edits < choice.length) [best, fewestEdits] = [choice, edits];
  }
  return best ?? choices.find((choice) => typed.length >= 3 && choice.toLowerCase().startsWith(typed));
}

/** The end of a message about a mistyped word: "; did you mean …?", or nothing if no choice is close. */
export function didYouMean(word: string, choices: readonly string[], lead = ''): string {
  const choice = nearest(word, choices);
  return choice === undefined ? '' : `; did you mean ${lead}${choice}?`;
}

/** Insertions, deletions, replacements and swaps of neighbours each count as one. */
function editDistance(a: string, b: string): number {
  if (Math.abs(a.length - b.length) > 2) return Number.POSITIVE_INFINITY;
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]));
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (isSwap) row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
