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
  return templates.render('thread.html', { ...post, comments: post.comments.map(toView) })
}

/** Nothing is optional: the template would look for it in the comment above. */
interface CommentView {
  author: string | null
  text: string
  edited: boolean
  replies: CommentView[]
}

function toView(comment: Comment): CommentView {
  return {
    author: comment.author ?? null,
    text: comment.text,
    edited: comment.edited ?? false,
    replies: (comment.replies ?? []).map(toView),
  }
}
