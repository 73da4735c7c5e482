// Merges a template with the ones it extends, into one tree of plain mustache tokens.
import {
  errorAt,
  type Source,
  sourceOf,
  type Token,
  templateError,
  walk,
} from './syntax.ts'

/** Every definition of each block: the child's first, the base's last. */
type Blocks = Map<string, Token[]>

export function applyLayouts(tokens: Token[], load: (tag: Token) => Token[]): Token[] {
  const family = findFamily(tokens, load)
  const blocks: Blocks = new Map()
  for (const template of family.toReversed()) {
    if (template !== family.at(-1)) checkChild(template, blocks)
    addBlocks(template, blocks)
  }
  return expand(family[family.length - 1], blocks, [])
}

/** What follows the keyword in one of our tags, or undefined for any other token. */
export function argumentOf(token: Token, keyword: string): string | undefined {
  const [kind, value] = token
  if (kind !== '#' || value.split(' ')[0] !== `%${keyword}`) return undefined
  return value.slice(keyword.length + 2)
}

/** The template, its parent, that one's parent, and so on up to the base. */
function findFamily(tokens: Token[], load: (tag: Token) => Token[]): Token[][] {
  const family = [tokens]
  const names: string[] = []
  for (let tag = findExtends(tokens); tag; tag = findExtends(family[family.length - 1])) {
    const { name } = sourceOf.get(tag) as Source
    if (names.includes(name)) {
      const circle = [...names, name].join(' -> ')
      throw errorAt(tag, `These extend each other: ${circle}. Remove one extends.`)
    }
    names.push(name)
    family.push(load(tag))
  }
  return family
}

function findExtends(tokens: Token[]): Token | undefined {
  const [tag, second] = [...walk(tokens)].filter((token) => argumentOf(token, 'extends'))
  if (second) throw errorAt(second, 'A template has one parent. Remove this extends.')
  if (tag && !tokens.includes(tag)) throw errorAt(tag, 'Move extends to the first line')
  return tag
}

/** Only a child's blocks are used, so anything else in it would silently vanish. */
function checkChild(tokens: Token[], inherited: Blocks): void {
  for (const token of tokens) {
    const [kind, value, start] = token
    const name = argumentOf(token, 'block')
    if (name && !inherited.has(name)) {
      const known = [...inherited.keys()].join(', ') || 'none'
      throw errorAt(token, `No parent has a block "${name}". They have: ${known}`)
    }
    if (name || kind === '!' || argumentOf(token, 'extends')) continue
    if (kind === 'text' && value.trim() === '') continue
    const source = sourceOf.get(token) as Source
    const offset = start + source.text.slice(start).search(/\S/)
    throw templateError(source, offset, 'Move this into a block, or it is never shown')
  }
}

function addBlocks(tokens: Token[], blocks: Blocks): void {
  const seen = new Set<string>()
  for (const token of walk(tokens)) {
    const name = argumentOf(token, 'block')
    if (!name) continue
    if (seen.has(name)) throw errorAt(token, `Block "${name}" is here twice. Rename one.`)
    seen.add(name)
    blocks.set(name, [token, ...(blocks.get(name) ?? [])])
  }
}

/** `inside` lists the definitions that are being expanded, outermost first. */
function expand(tokens: Token[], blocks: Blocks, inside: Token[]): Token[] {
  return tokens.flatMap((token): Token[] => {
    const [kind, value, start, end, children] = token
    if (!Array.isArray(children)) return [token]

    const definition = findDefinition(token, blocks, inside.at(-1))
    if (!definition) return [[kind, value, start, end, expand(children, blocks, inside)]]
    if (inside.includes(definition)) {
      throw errorAt(
        token,
        'This block ends up inside itself. Nest it as the parent does.',
      )
    }
    return expand(definition[4] ?? [], blocks, [...inside, definition])
  })
}

/** A block stands for its youngest definition, and super for the next older one. */
function findDefinition(
  token: Token,
  blocks: Blocks,
  current?: Token,
): Token | undefined {
  const name = argumentOf(token, 'block')
  if (name) return blocks.get(name)?.[0]
  if (argumentOf(token, 'super') === undefined) return undefined

  if (!current) throw errorAt(token, 'Move {% super %} inside a block')
  const definitions = blocks.get(argumentOf(current, 'block') as string) as Token[]
  const older = definitions[definitions.indexOf(current) + 1]
  if (older) return older
  throw errorAt(token, 'No parent has this block. Remove {% super %}.')
}
