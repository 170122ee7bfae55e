import { XMarkIcon } from '@heroicons/react/20/solid';
import type { ReactNode } from 'react';
import { Dialog as AriaDialog, Heading, Modal, ModalOverlay } from 'react-aria-components';
import { t } from '../words/language';
import { closeDialog } from './address';
import { Button } from './button';
import './dialog.css';

interface DialogProps {
  readonly title: string;
  readonly lead?: string;
  readonly isWide?: boolean;
  /** Its request is on its way, and closing would not stop that. */
  readonly isBusy?: boolean;
  readonly footer: ReactNode;
  /** What Enter in a field does. A change that costs money has none, so that its quote is seen first. */
  readonly onSubmit?: () => void;
  readonly children: ReactNode;
}

/** It is open for as long as the address names it. */
export function Dialog({ title, lead, isWide, isBusy, footer, onSubmit, children }: DialogProps): ReactNode {
  const submit = (event: React.FormEvent): void => {
    event.preventDefault();
    onSubmit?.();
  };
  return (
    <ModalOverlay className="overlay" isOpen isKeyboardDismissDisabled={isBusy} onOpenChange={closeDialog}>
      <Modal className={isWide ? 'dialog wide' : 'dialog'}>
        <AriaDialog>
          <form onSubmit={submit} noValidate>
            <div className="dialog-head">
              <div>
                <Heading slot="title">{title}</Heading>
                {lead && <p className="muted">{lead}</p>}
              </div>
              <Button look="icon" aria-label={t('Close', 'Zatvori')} isDisabled={isBusy} onPress={closeDialog}>
                <XMarkIcon />
              </Button>
            </div>
            <div className="dialog-body" tabIndex={0} role="group" aria-label={title}>
              {children}
            </div>
            <div className="dialog-foot">{footer}</div>
          </form>
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}
