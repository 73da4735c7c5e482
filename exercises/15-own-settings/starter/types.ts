// Supplied: lets the compiler work out each setting's type from its kind.
import type { SettingKind } from '../../../chapters/15-settings/src/base/setting-kinds.ts'

/** `gives` is never set. It is there for the compiler to read. */
export type Kind<Value> = SettingKind & { readonly gives?: Value }

export type Definitions = Record<string, { kind: Kind<unknown>; default?: unknown }>

export type Values<Given extends Definitions> = {
  [Name in keyof Given]: Required<Given[Name]['kind']>['gives']
}

/** Says what one of the chapter's kinds gives: `typed<number>(PORT)`. */
export function typed<Value>(kind: SettingKind): Kind<Value> {
  return kind
}
