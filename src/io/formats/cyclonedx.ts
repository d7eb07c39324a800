import { at, listAt, nestedIn, textAt } from '../json/values.js';
import type { Origin } from '../purl.js';
import type { Component, InventoryReply } from './reply.js';

/** The component in `metadata` is what the others are part of, so only those inside it are rows. */
export const cycloneDx: InventoryReply = {
  recognises: (bom) => bom.bomFormat === 'CycloneDX',
  components: (bom) =>
    [at(bom, 'metadata.component'), bom]
      .flatMap((outer) => nestedIn(outer, (component) => listAt(component, 'components')))
      .map(toComponent),
};

function toComponent(component: unknown): Component {
  const [group, name, purl] = ['group', 'name', 'purl'].map((field) => textAt(component, field));
  // A scope or a vendor joins its name with a slash, and Maven's group with a colon.
  const joint = /^[^@/]+\.[^/]+$/.test(group) ? ':' : '/';
  return {
    name: group ? group + joint + name : name,
    version: at(component, 'version'),
    purl,
    anchor: purl || name,
    isAbsent: at(component, 'type') === 'file' && !purl,
    origin: originOf(component),
  };
}

/** Trivy has the source package in properties, where other scanners have it in the package URL. */
function originOf(component: unknown): Origin | undefined {
  const properties = listAt(component, 'properties');
  const [name, epoch, version, release] = ['Name', 'Epoch', 'Version', 'Release'].map((part) =>
    textAt(
      properties.find((property) => at(property, 'name') === `aquasecurity:trivy:Src${part}`),
      'value',
    ),
  );
  if (name === '' || version === '') return undefined;
  return { name, version: `${epoch ? `${epoch}:` : ''}${version}${release ? `-${release}` : ''}`, isStated: true };
}
