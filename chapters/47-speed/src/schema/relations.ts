// Relations, as a model declares them. Each names a table, so models import no others.
import type { OnDelete } from './table-schema.ts'

export interface RelationOptions {
  /** The column that holds the other row's key. For `todo`, the default is `todo_id`. */
  foreignKey?: string
  /** Loads it without being asked. */
  always?: boolean
}

export interface BelongsToOptions extends RelationOptions {
  optional?: boolean
  /** The default is 'cascade', or 'set null' if the relation is optional. */
  onDelete?: OnDelete
}

export interface ManyToManyOptions {
  /** The join table. For `todos` and `tags`, the default is `tags_todos`. */
  through?: string
  /** In a model linked to itself, reads the same pairs from the other end. */
  reverse?: boolean
  always?: boolean
}

type AnyOptions = BelongsToOptions & ManyToManyOptions & { tree?: boolean }

export interface Relation<Kind = string, Target = string, Options = AnyOptions> {
  relation: Kind
  table: Target
  options: Options
}

export type Relations = Record<string, Relation>

const OPTIONS = [
  'foreignKey',
  'always',
  'optional',
  'onDelete',
  'tree',
  'through',
  'reverse',
]

function relationOf<Kind extends string, Allowed>(relation: Kind) {
  return <Target extends string, const Options extends Allowed | object = object>(
    table: Target,
    options = {} as Options & Allowed,
  ): Relation<Kind, Target, Options> => {
    const stray = Object.keys(options as object).find((name) => !OPTIONS.includes(name))
    if (stray) throw new Error(`A relation has no option "${stray}"`)
    return { relation, table, options }
  }
}

export const belongsTo = relationOf<'belongsTo', BelongsToOptions>('belongsTo')
export const hasMany = relationOf<'hasMany', RelationOptions>('hasMany')
export const hasOne = relationOf<'hasOne', RelationOptions>('hasOne')
export const manyToMany = relationOf<'manyToMany', ManyToManyOptions>('manyToMany')

/** Spread it into the model for `table`, to give each row a parent and children. */
export function tree<Target extends string>(
  table: Target,
  onDelete: OnDelete = 'cascade',
) {
  return {
    parent: belongsTo(table, { optional: true, onDelete, tree: true }),
    children: hasMany(table, { foreignKey: 'parent_id' }),
  }
}

export function foreignKeyOf(name: string, { options }: Relation): string {
  return options.foreignKey ?? `${name}_id`
}
