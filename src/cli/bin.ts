// The executable. Each module that it may load is a bundle of its own.

async function start(words: string[]): Promise<number> {
  if (words[0] === 'compare' || words[0] === 'satisfies') {
    const namesScheme = words.some((word) => word.startsWith('--scheme'));
    const { answerQuickly } = await (namesScheme ? import('./quick.js') : import('./quick-auto.js'));
    const status = answerQuickly(words);
    if (status !== undefined) return status;
  }
  return (await import('./main.js')).main(words);
}

// Exit outright, since the input may not have been read to its end.
start(process.argv.slice(2)).then((status) => process.exit(status));
