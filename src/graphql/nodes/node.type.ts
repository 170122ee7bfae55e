import { ID, InterfaceType } from 'type-graphql';
import { Required } from '../toolkit/fields';

@InterfaceType('Node', { description: 'Anything that `node` can fetch by its id.' })
export abstract class NodeView {
  @Required(() => ID, 'Opaque and unguessable. Its prefix names its type.')
  readonly id: string;

  constructor(id: string) {
    this.id = id;
  }
}
