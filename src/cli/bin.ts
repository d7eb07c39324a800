import { main } from './main.js';

// Exit outright, since the input may not have been read to its end.
main(process.argv.slice(2)).then((status) => process.exit(status));
