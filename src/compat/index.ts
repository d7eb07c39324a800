export * from './surface.js';
export * as default from './surface.js';
