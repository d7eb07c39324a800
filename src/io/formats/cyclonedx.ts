import { at, listAt } from '../json/values.js';
import type { Origin } from '../purl.js';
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
    // A scope or a vendor joins its name with a slash, and Maven's group with a colon.
    const joint = /^[^@/]+\.[^/]+$/.test(`${group}`) ? ':' : '/';
    const fullName = group ? `${group}${joint}${name}` : name;
    return [
      {
        name: fullName,
        version,
        purl,
        anchor: `${purl ?? name}`,
        isAbsent: type === 'file' && !purl,
        origin: originOf(component),
      },
      ...componentsIn(component),
    ];
  });
}

/** Trivy has the source package in properties, where other scanners have it in the package URL. */
function originOf(component: unknown): Origin | undefined {
  const properties = listAt(component, 'properties');
  const [name, epoch, version, release] = ['Name', 'Epoch', 'Version', 'Release'].map((part) =>
    at(
      properties.find((property) => at(property, 'name') === `aquasecurity:trivy:Src${part}`),
      'value',
    ),
  );
  if (typeof name !== 'string' || typeof version !== 'string') return undefined;
  return { name, version: `${epoch ? `${epoch}:` : ''}${version}${release ? `-${release}` : ''}` };
}
