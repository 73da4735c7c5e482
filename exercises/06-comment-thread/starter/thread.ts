// Renders a post's comments, as the comments API sends them.
import { Templates } from '../../../chapters/06-templates/src/index.ts'
import { folderLoader } from '../../../chapters/06-templates/src/templates/folder.ts'

export interface Post {
  title: string
  author: string
  comments: Comment[]
}

export interface Comment {
  author?: string | null
  text: string
  edited?: boolean
  replies?: Comment[]
}

const templates = new Templates(folderLoader(new URL('templates', import.meta.url)))

export function renderThread(post: Post): string {
  return templates.render('thread.html', post)
}
