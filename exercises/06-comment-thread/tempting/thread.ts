// Tempting, and wrong: it fills in the two fields that were reported, and a third climbs.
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
  return templates.render('thread.html', { ...post, comments: post.comments.map(fillIn) })
}

function fillIn(comment: Comment): Comment {
  return { author: null, ...comment, replies: (comment.replies ?? []).map(fillIn) }
}
