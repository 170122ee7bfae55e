import { Router } from 'express';
import type { Core } from '../../services/core';
import type { SignIn } from '../sign-in';

export function fileRoutes(_core: Core, _signIn: SignIn): Router {
  return Router();
}
