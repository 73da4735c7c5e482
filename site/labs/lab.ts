// What a lab is. Its form is shown on the page, and its engine runs in a worker.

export type Values = Record<string, string>

export interface Input {
  name: string
  label: string
  /** With rows it is a box of several lines, and with choices a menu. */
  rows?: number
  choices?: string[]
}

export interface Form {
  title: string
  /** The folder whose source the engine imports. */
  source: string
  inputs: Input[]
  /** The lab opens on the first. The others give only what differs from it. */
  presets: Record<string, Values>
}

export interface Panel {
  title: string
  tone?: 'good' | 'bad'
  text?: string
  /** The first row is the heading. */
  table?: string[][]
  /** HTML, to be shown where it can do no harm. */
  preview?: string
  /** The chapter that built this part. */
  chapter?: string
  /** A lab with steps shows the panels of one step at a time. */
  step?: number
}

export type Engine = (values: Values) => Panel[] | Promise<Panel[]>
