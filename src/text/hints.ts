// Users' text inside a command that a message suggests. It must work when it is pasted.

import { escapeControls } from './error.js';

/** One argument for a shell. Double quotes are used where they will do, since Windows knows no others. */
export function shellWord(text: string): string {
  return escapeControls(/["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`);
}

/** The jq filter for what some names lead to. */
export function jqPath(path: readonly string[]): string {
  const steps = path.map((name) => (/^[a-z_]\w*$/i.test(name) ? `.${name}` : `.${JSON.stringify(name)}`));
  return steps.join('');
}
