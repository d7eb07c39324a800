/**
 * A thread gives up a byte range, and the main thread reads it in its place. This is no fault: the range may need more
 * memory than a thread is allowed, or its end may have been guessed wrongly.
 */
export class Declined extends Error {}
