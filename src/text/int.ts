/** A small whole number, in files that both compilers read. For the core, the build makes it an i32. */
export type Int = number;
