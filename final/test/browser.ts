// A real Chromium for tests, closed when the test ends.
import { chromium } from 'playwright-core'
import { onTestFinished } from 'vitest'
import { needProgram } from '../../chapters/checks/support/processes.ts'

export async function openPage(context) {
  const executablePath = needProgram(
    context,
    'chromium',
    'chromium-browser',
    'google-chrome',
  )
  const browser = await chromium.launch({ executablePath })
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  page.setDefaultTimeout(20_000)
  return page
}
