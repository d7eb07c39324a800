// The executable. Each of the two modules that it may load is a bundle of its own.

async function start(words: string[]): Promise<number> {
  const isYesOrNo = words[0] === 'compare' || words[0] === 'satisfies';
  const status = isYesOrNo ? (await import('./quick.js')).answerQuickly(words) : undefined;
  return status ?? (await import('./main.js')).main(words);
}

// Exit outright, since the input may not have been read to its end.
start(process.argv.slice(2)).then((status) => process.exit(status));
