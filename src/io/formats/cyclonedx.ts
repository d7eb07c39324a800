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
    // Trivy gives a class to what it scanned: a system, or a lock file.
    isAbsent: !purl && (at(component, 'type') === 'file' || trivyProperty(component, 'Class') !== ''),
    origin: originOf(component),
  };
}

/** Trivy has the source package in properties, where other scanners have it in the package URL. */
function originOf(component: unknown): Origin | undefined {
  const [name, epoch, version, release] = ['Name', 'Epoch', 'Version', 'Release'].map((part) =>
    trivyProperty(component, `Src${part}`),
  );
  if (name === '' || version === '') return undefined;
  return { name, version: `${epoch ? `${epoch}:` : ''}${version}${release ? `-${release}` : ''}`, isStated: true };
}

function trivyProperty(component: unknown, name: string): string {
  const property = listAt(component, 'properties').find((each) => at(each, 'name') === `aquasecurity:trivy:${name}`);
  return textAt(property, 'value');
}
