/* Boustro for C: the calls of <boustro/boustro.hpp>, which documents them, on opaque handles.
 *
 *   const char* const options[] = {"search", "dialect=pcre", NULL};
 *   boustro_automaton* automaton = boustro_from_regex("warn(ing)?", 10, options);
 *   boustro_recognizer* recognizer = automaton ? boustro_jit(automaton, NULL) : NULL;
 *   if (recognizer == NULL) fprintf(stderr, "%s\n", boustro_last_error());
 *
 * No exception leaves a call. One that fails returns NULL or BOUSTRO_ERROR, and leaves a message.
 * `options` is NULL, or a list that ends in NULL. Each item is a field of the C++ options, as
 * "name=value" or, for a flag, "name". A field that is a list may repeat.
 * Handles are independent, and may be freed in any order. Threads may share all but streams
 * and builders. */
#ifndef BOUSTRO_BOUSTRO_H
#define BOUSTRO_BOUSTRO_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef struct boustro_automaton boustro_automaton;
typedef struct boustro_builder boustro_builder;
typedef struct boustro_cancel boustro_cancel;
typedef struct boustro_recognizer boustro_recognizer;
typedef struct boustro_stream boustro_stream;

enum { BOUSTRO_ERROR = -2, BOUSTRO_INVALID = -1, BOUSTRO_REJECT = 0, BOUSTRO_ACCEPT = 1 };

/* The message of this thread's last call that failed. It lasts until the next one that does. */
const char* boustro_last_error(void);
/* Its cause alone, and its file, line and column. Both outputs may be NULL. */
const char* boustro_last_cause(void);
const char* boustro_last_position(size_t* line, size_t* column);
/* 1 if it was cancelled. */
int boustro_last_cancelled(void);

boustro_cancel* boustro_cancel_new(void);
void boustro_cancel_free(boustro_cancel* cancel);
/* The item of `options` that gives a call this handle. Pass this very pointer, not a copy. */
const char* boustro_cancel_option(const boustro_cancel* cancel);
/* Any thread may call these two, and so may a signal handler. */
void boustro_cancel_request(boustro_cancel* cancel);
void boustro_cancel_reset(boustro_cancel* cancel);

/* These take the fields of ReadOptions. */
boustro_automaton* boustro_load(const char* path, const char* const* options);
boustro_automaton* boustro_parse(const char* text, size_t size, const char* const* options);
boustro_automaton* boustro_parse_named(const char* text, size_t size, const char* name,
                                       const char* const* options);
boustro_automaton* boustro_from_regex(const char* pattern, size_t size, const char* const* options);
boustro_automaton* boustro_from_rules(const char* const* rules, size_t count,
                                      const char* const* options);
void boustro_automaton_free(boustro_automaton* automaton);
/* NULL past the last warning. The text lasts as long as the automaton. */
const char* boustro_warning(const boustro_automaton* automaton, size_t index);

boustro_builder* boustro_builder_new(const char* alphabet);
void boustro_builder_free(boustro_builder* builder);
/* Returns the state. `name` may be NULL. */
int64_t boustro_builder_add_state(boustro_builder* builder, const char* name);
/* These three return 0. A move is -1 for left, 0 for stay and 1 for right. */
int boustro_builder_start(boustro_builder* builder, uint32_t state);
int boustro_builder_final(boustro_builder* builder, uint32_t state);
int boustro_builder_transition(boustro_builder* builder, uint32_t from, const char* letters,
                               uint32_t to, int move);
boustro_automaton* boustro_builder_build(const boustro_builder* builder);

/* Release the text with boustro_text_free. */
char* boustro_to_2nfa(const boustro_automaton* automaton);

/* From here on, calls take the fields of Options. Release a text with boustro_text_free. */
char* boustro_generate_cpp(const boustro_automaton* automaton, const char* name,
                           const char* const* options);
char* boustro_convert(const boustro_automaton* automaton, const char* format,
                      const char* const* options);
char* boustro_machine(const boustro_automaton* automaton, const char* emit,
                      const char* const* options);
void boustro_text_free(char* text);

/* Calls `visit` with each of the first words, which may hold NULs, and returns their number. */
int64_t boustro_words(const boustro_automaton* automaton, size_t count, size_t max_length,
                      const char* const* options,
                      void (*visit)(void* context, const char* word, size_t size), void* context);

/* 1 if it holds, or else 0 and a shortest witness, which may hold NULs. Both outputs may be NULL.
 */
int boustro_subset(const boustro_automaton* a, const boustro_automaton* b,
                   const char* const* options, char** witness, size_t* size);
int boustro_equiv(const boustro_automaton* a, const boustro_automaton* b,
                  const char* const* options, char** witness, size_t* size);

boustro_recognizer* boustro_jit(const boustro_automaton* automaton, const char* const* options);
void boustro_recognizer_free(boustro_recognizer* recognizer);

/* These return a verdict. `bits` has (size * guess_bits + 7) / 8 bytes. */
int boustro_recognize(const boustro_recognizer* recognizer, const char* word, size_t size);
int boustro_annotate(const boustro_recognizer* recognizer, const char* word, size_t size,
                     uint8_t* bits);
int boustro_check(const boustro_recognizer* recognizer, const char* word, size_t size,
                  const uint8_t* bits);

/* 1 if the word is in the language, or in the complement, and else 0. */
int boustro_accepts(const boustro_recognizer* recognizer, const char* word, size_t size);
int boustro_rejects(const boustro_recognizer* recognizer, const char* word, size_t size);

/* Writes the rules of the first `capacity` lines, and returns the number of all lines. */
int64_t boustro_classify_lines(const boustro_recognizer* recognizer, const char* text, size_t size,
                               uint32_t* rules, size_t capacity);

/* These return a count, a rule, a rule and a length in turn. `length` may be NULL. */
int64_t boustro_count_lines(const boustro_recognizer* recognizer, const char* text, size_t size);
int64_t boustro_classify(const boustro_recognizer* recognizer, const char* word, size_t size);
int64_t boustro_longest(const boustro_recognizer* recognizer, const char* text, size_t size,
                        size_t* length);
int64_t boustro_viable(const boustro_recognizer* recognizer, const char* text, size_t size);

boustro_stream* boustro_stream_new(const boustro_recognizer* recognizer);
void boustro_stream_free(boustro_stream* stream);
/* These two return 0. */
int boustro_stream_feed(boustro_stream* stream, const char* chunk, size_t size);
int boustro_stream_reset(boustro_stream* stream);
/* The verdict on what has been fed since the last reset. */
int boustro_stream_finish(boustro_stream* stream);
/* 1 only if no further bytes, or no further letters, can change that verdict. */
int boustro_stream_settled(const boustro_stream* stream);
int boustro_stream_decided(const boustro_stream* stream);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
