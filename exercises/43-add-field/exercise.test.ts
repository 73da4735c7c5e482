import { expect, test } from 'vitest'
import { addField } from '#attempt/add-field.ts'

function file(imports, lines, above = '') {
  const body = lines.map((line) => `  ${line}\n`).join('')
  return `import { ${imports} } from 'phyllo'\n\n${above}export default model({\n${body}})\n`
}

const LATIN = 'latin_name: field.string({ max: 255, index: true }),'
const CROPS = file('field, model', [LATIN])

/** Adding `name:int` must add that one line, and change nothing else. */
function expectAdded(name, lines, why, above = '') {
  expect(addField(file('field, model', lines, above), `${name}:int`), why).toBe(
    file('field, model', [...lines, `${name}: field.int(),`], above),
  )
}

test('a new field goes last', () => {
  expectAdded('rows', [LATIN], 'field is imported already, so one line changes')
})

test('a field that exists is left as it is', () => {
  const why = 'A second key of that name would silently replace the first'
  expect(addField(CROPS, 'latin_name:text'), why).toBe(CROPS)
  const once = addField(CROPS, 'sown:date')
  expect(addField(once, 'sown:date'), why).toBe(once)
})

test('a name may be part of another', () => {
  expectAdded('name', [LATIN], 'Why does the generator think that name is there?')
  expectAdded('latin', [LATIN], 'latin and latin_name are two fields')
})

test('an option is not a field', () => {
  expectAdded('index', [LATIN], 'index is an option of latin_name')
  const wrapped = ['notes: field.string({', '  max: 2000,', '}),']
  expectAdded('max', wrapped, 'max starts a line here, but how deep is it?')
})

test('a comment is not a field', () => {
  expectAdded('rows', [LATIN, '// rows: field.float(),'], 'rows is commented out')
})

test('a constant above the model is not part of it', () => {
  const above = 'const SHORT = {\n  max: 40,\n}\n\n'
  expectAdded('max', ['code: field.string(SHORT),'], 'This max is in SHORT', above)
})

test('what a field needs is imported, in order', () => {
  expect(addField(CROPS, 'farm:belongsTo'), 'The new line calls belongsTo').toBe(
    file('belongsTo, field, model', [LATIN, "farm: belongsTo('farms'),"]),
  )
})

test('only the import line says what is imported', () => {
  for (const line of [
    "wheat_field: belongsTo('wheat_fields'),",
    "field: belongsTo('fields'),",
    "plot: belongsTo('plots'), // One corner of a field.",
  ]) {
    const why = `The new line calls field.float, and this does not import it: ${line}`
    expect(addField(file('belongsTo, model', [line]), 'tons:float'), why).toBe(
      file('belongsTo, field, model', [line, 'tons: field.float(),']),
    )
  }
})
