import { at, listAt } from '../json/values.js';
import type { Component, InventoryReply } from './reply.js';

/** The component in `metadata` is what the others are part of, so only those inside it are rows. */
export const cycloneDx: InventoryReply = {
  recognises: (bom) => bom.bomFormat === 'CycloneDX',
  components: (bom) => [at(bom, 'metadata.component'), bom].flatMap(componentsIn),
};

function componentsIn(outer: unknown): Component[] {
  return listAt(outer, 'components').flatMap((component) => {
    const [type, group, name, version, purl] = ['type', 'group', 'name', 'version', 'purl'].map((field) =>
      at(component, field),
    );
    // With no package URL to say how a group joins its name, a scope's or a vendor's has a slash and Maven's a colon.
    const joint = /^[^@/]+\.[^/]+$/.test(`${group}`) ? ':' : '/';
    const fullName = group && !purl ? `${group}${joint}${name}` : name;
    return [
      { name: fullName, version, purl, anchor: `${purl ?? name}`, isAbsent: type === 'file' && !purl },
      ...componentsIn(component),
    ];
  });
}
