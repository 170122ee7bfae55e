import { ArrowDownTrayIcon, ChevronDownIcon, EllipsisHorizontalIcon } from '@heroicons/react/20/solid';
import type { ReactNode } from 'react';
import { Button as AriaButton, type ButtonProps, Menu, MenuItem, MenuTrigger, Popover } from 'react-aria-components';
import { Link } from 'wouter';
import { openDialog } from './address';

type Look = 'primary' | 'plain' | 'quiet' | 'icon';

export function Button({ look = 'plain', ...props }: ButtonProps & { look?: Look }): ReactNode {
  return <AriaButton {...props} className={`button ${look}`} />;
}

interface DialogButtonProps {
  readonly dialog: string;
  readonly subject?: string;
  readonly look?: Look;
  readonly children: ReactNode;
}

export function DialogButton({ dialog, subject, ...props }: DialogButtonProps): ReactNode {
  return <Button {...props} onPress={() => openDialog(dialog, subject)} />;
}

export function LinkButton({ look = 'plain', ...props }: { to: string; look?: Look; children: ReactNode }): ReactNode {
  return <Link {...props} className={`button ${look}`} />;
}

/** For a signed link, which needs no key. A PDF opens beside the portal. */
export function FileButton({
  href,
  look = 'plain',
  children,
}: {
  href: string;
  look?: Look;
  children: ReactNode;
}): ReactNode {
  return (
    <a className={`button ${look}`} href={href} target={href.includes('.pdf?') ? '_blank' : undefined} rel="noreferrer">
      <ArrowDownTrayIcon />
      {children}
    </a>
  );
}

export type Action = { readonly label: string } & ({ readonly run: () => void } | { readonly href: string });

interface ActionsProps {
  readonly label: string;
  /** Shows the label on the button, in place of three dots. */
  readonly isLabelled?: boolean;
  readonly actions: readonly (Action | false | null | undefined)[];
}

export function Actions({ label, isLabelled, actions }: ActionsProps): ReactNode {
  const offered = actions.filter((action) => !!action);
  if (offered.length === 0) return null;
  return (
    <MenuTrigger>
      {isLabelled ? (
        <Button>
          {label}
          <ChevronDownIcon />
        </Button>
      ) : (
        <Button look="icon" aria-label={label}>
          <EllipsisHorizontalIcon />
        </Button>
      )}
      <Popover className="popover" placement="bottom end">
        <Menu>
          {offered.map((action) => (
            <MenuItem key={action.label} {...('run' in action ? { onAction: action.run } : { href: action.href })}>
              {action.label}
            </MenuItem>
          ))}
        </Menu>
      </Popover>
    </MenuTrigger>
  );
}
