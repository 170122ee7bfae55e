import { ID, ObjectType } from 'type-graphql';
import type { Actor, Role } from '../../rules/access';
import type { Instant } from '../../rules/calendar';
import { eventTable, type StoredEvent } from '../../store/tables/events';
import type { Context } from '../context';
import { RoleEnum } from '../keys/key.type';
import { NodeView } from '../nodes/node.type';
import { connectionType } from '../toolkit/connection';
import { Nullable, Required } from '../toolkit/fields';
import { DateTime } from '../toolkit/scalars';

@ObjectType('Actor', { description: 'Who did something, as it was then.' })
class ActorView implements Actor {
  @Required(() => ID, "Its key's id, or the id that stands for its token's subject.") id!: string;
  @Required(() => String, 'Its name.') name!: string;
  @Required(() => RoleEnum, 'Its role.') role!: Role;
}

@ObjectType('Event', {
  implements: NodeView,
  description: 'Something that happened to an account: the audit trail, and what webhooks and subscriptions deliver.',
})
export class EventView extends NodeView {
  @Required(() => String, 'Such as team.member_added or invoice.issued. More may be added.') readonly type: string;
  @Required(() => DateTime, 'In business time.') readonly occurredAt: Instant;
  @Nullable(() => ActorView, 'Who did it. Null for what the passing of time did.') readonly actor: Actor | null;

  constructor(readonly event: StoredEvent) {
    super(event.id);
    this.type = event.type;
    this.occurredAt = event.occurredAt;
    this.actor = event.actor;
  }

  static async byId(this: void, context: Context, id: string): Promise<EventView | null> {
    const event = await context.reader.owned(eventTable, id);
    return event && new EventView(event);
  }
}

export const EventConnection = connectionType('Event', () => EventView);
