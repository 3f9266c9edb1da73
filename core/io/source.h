/* The input of a reader, and the one place where text is decoded.
 *
 * Readers see a window on the input, and ask for more when they reach its end. So they need memory
 * only for their longest line or token, wherever the bytes come from. */
#ifndef MK_IO_SOURCE_H
#define MK_IO_SOURCE_H

#include "base/arena.h"
#include "io/text.h"

typedef enum { SOURCE_BYTES, SOURCE_UTF16_LE, SOURCE_UTF16_BE } Encoding;

typedef struct {
  Arena arena;
  Text window;         /* what is decoded and unread; readers advance `window.at` */
  uint64_t end_offset; /* the decoded bytes before `window.end` */
  size_t line;         /* the line breaks passed, or with source_line the lines taken */
  Encoding encoding;
  Text undecoded;
  LIST(char) buffer;
  mk_input input; /* NULL if there is none, or once it has ended */
  void *input_user;
  LIST(char) raw;
} Source;

/* The bytes must outlive the source. */
Source source_open(mk_context *context, const void *data, size_t size);
Source source_open_input(mk_context *context, mk_input input, void *user);
static inline void source_close(Source *source) { arena_close(&source->arena); }

/* From here on the window holds UTF-8, without a byte-order mark. Call it before reading. */
bool source_decode_text(Source *source);

/* Lengthens the window, which moves it. Returns false at the end of the input, and on failure. */
bool source_extend(Source *source);

/* Whether the window holds `size` bytes, or can be lengthened until it does. SIZE_MAX brings in all
 * that is left. */
static inline bool source_has(Source *source, size_t size) {
  while (text_size(source->window) < size)
    if (!source_extend(source)) return false;
  return true;
}

static inline uint64_t source_offset(const Source *source) {
  return source->end_offset - text_size(source->window);
}

/* The start of what is unread, for telling formats apart. It is shorter only if the input is. */
enum { SOURCE_HEAD_BYTES = 1 << 16 };
Text source_head(Source *source);

/* Takes a line without its LF, CRLF or CR. It lasts until the window moves. Returns false at the
 * end of the input, and on failure. */
bool source_line(Source *source, Text *line);

/* Puts the number of the line last taken before the message of a failure. Returns false. */
bool source_locate(const Source *source);

/* Writes a code point in at most 4 bytes, and returns their end. */
char *put_utf8(char *at, uint32_t code);

/* Copies text that is UTF-8, and converts any other from Latin-1, which at most doubles its size
 * and loses nothing. Returns the end. */
char *put_text_as_utf8(char *at, Text text);

#endif
