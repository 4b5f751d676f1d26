// What the words of a function's name suggest that it does with an argument.
import { anyOf } from '../name-hints.js'

/** `set_input`, `ssl_conf_profile`, OpenSSL's `set0` */
export const STORES = anyOf(
  'set(?!tings|up)\\w* conf bind register attach install link use assign supply provide feed',
)
/** `list_append` */
export const ADDS = anyOf(
  'add0? append prepend insert push0? put enqueue define connect hook watch subscribe',
)
/** `reader_new`, `reader_for_memory` */
export const MAKES = anyOf('new create open init initiali[sz]e setup reset begin start alloc make from')
/** `table_lookup`: done with its arguments when it returns. */
export const READS = anyOf('copy dup clone lookup find get query is has equals? cmp compare hash')
/** `open_memory`, `set_buffer` */
export const MEMORY = anyOf(
  'mem memory buf buffers? input output source storage data pixels scratch arena pool heap stack',
)
/** `glUniform3fv`, `get_gamma_ramp`: its numbers come in groups. */
export const GROUPS =
  anyOf(`vec\\w* mat matrix matrices array list table ramp palette lut all multi many batch quat
  quaternion rgba? colou?r xyz pairs? pipe \\w*[bsifd]v (?:mat|float|double|vertex|uniform|color)?[234][a-z]?
  transform histogram samples pixels values block row line
  decode encode process render synthesi[sz]e fill generate mix`)
/** `port_read`, `getname`: it fills or drains a buffer there and then. These also count inside a word. */
export const FILLS =
  /read|recv|receive|get|write|send|print|dump|str|name|code|final|finish|digest|rand|copy|export|fill|peek|format|serial|crypt|compress|transfer|list|generate|query|flush|remove|pull|fetch|extract|process|^(?:to|out|play|next)$/
