import type { TableReply } from './reply.js';

/** `dpkg -l`, whose column names are translated. */
export const dpkgList: TableReply = { header: /^\|\|\/ /, scheme: 'debian' };
