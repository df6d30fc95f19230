/* Says whether the input is well-formed UTF-8, and stops reading once that is settled. */
#include <stdio.h>

#include "utf8.h"

int main(void) {
  static char chunk[1 << 16];
  size_t size = 0;
  utf8_stream* stream = utf8_stream_new();
  if (stream == NULL) {
    return 2;
  }
  while (!utf8_stream_settled(stream) && (size = fread(chunk, 1, sizeof chunk, stdin)) > 0) {
    utf8_stream_feed(stream, chunk, size);
  }
  puts(utf8_stream_finish(stream) == 1 ? "UTF-8" : "not UTF-8");
  utf8_stream_free(stream);
  return ferror(stdin) ? 2 : 0;
}
