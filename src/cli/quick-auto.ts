// This entry is bundled without the package managers' schemes, whose parsing is a fifth of what a yes or no adds to
// the start of Node.

export { answerQuickly } from './quick.js';
