/** The longest version, in bytes. The core reads this file too, so that both engines have the same limit. */
export const MAX_VERSION_LENGTH = 1024;
