// The runtime as LLVM sees it. The build compiles this file to bitcode; the back end then defines
// the instances, keeps the entry points that it needs, and optimises the whole.
#include <new>

static void tell_host_of_no_memory();
#undef BOUSTRO_ON_OUT_OF_MEMORY
#define BOUSTRO_ON_OUT_OF_MEMORY tell_host_of_no_memory()

#include "runtime/calls/check.hpp"
#include "runtime/calls/classify.hpp"
#include "runtime/calls/mark_lines.hpp"
#include "runtime/calls/prefixes.hpp"
#include "runtime/calls/resume.hpp"
#include "runtime/calls/stream.hpp"

using namespace boustro::runtime;

extern "C" const Instance verdict_instance;
extern "C" const Instance annotation_instance;
extern "C" const Instance rule_instance;
extern "C" const Instance prefix_instance;

static void tell_host_of_no_memory() {
  if (verdict_instance.host.out_of_memory != nullptr) {
    verdict_instance.host.out_of_memory();
  }
}

namespace {

template <const Instance& instance>
struct Linked {
  const Instance* operator->() const { return &instance; }
  const Instance& operator*() const { return instance; }
  friend const Host& host(Linked /*self*/) { return instance.host; }
};

using Verdicts = Linked<verdict_instance>;
using Annotations = Linked<annotation_instance>;
using Rules = Linked<rule_instance>;
using Prefixes = Linked<prefix_instance>;
using Stream = BasicStream<Verdicts>;

}  // namespace

struct CMatch {
  u32 rule;
  size_t length;
};

extern "C" {

// The C interface. The recognizer's name takes the place of "api".

Verdict api_recognize(const u8* word, size_t size) {
  return recognize_word(Verdicts{}, {word, size});
}

int api_accepts(const u8* word, size_t size) {
  return api_recognize(word, size) == Verdict::accept ? 1 : 0;
}

int api_rejects(const u8* word, size_t size) {
  return api_recognize(word, size) == Verdict::reject ? 1 : 0;
}

size_t api_count_lines(const u8* text, size_t size) {
  return count_accepted_lines(Verdicts{}, {text, size});
}

u32 api_classify(const u8* word, size_t size) {
  return classify_word(Rules{}, {word, size});
}

CMatch api_longest(const u8* text, size_t size) {
  const Match match = longest_prefix(Prefixes{}, {text, size});
  return {match.rule, match.length};
}

size_t api_viable(const u8* text, size_t size) {
  return viable_prefix(Prefixes{}, {text, size});
}

Verdict api_annotate(const u8* word, size_t size, u8* bits) {
  return annotate_once(Annotations{}, {word, size}, bits);
}

Verdict api_check(const u8* word, size_t size, const u8* bits) {
  return check_once(Annotations{}, {word, size}, bits);
}

Stream* api_stream_new() {
  void* memory = std::malloc(sizeof(Stream));
  return memory == nullptr ? nullptr : new (memory) Stream;
}

void api_stream_free(Stream* stream) {
  if (stream != nullptr) {
    stream->~Stream();
  }
  std::free(stream);
}

void api_stream_feed(Stream* stream, const u8* chunk, size_t size) {
  stream->read({chunk, size});
}

Verdict api_stream_finish(Stream* stream) {
  return stream->verdict();
}

void api_stream_reset(Stream* stream) {
  stream->start();
}

int api_stream_settled(const Stream* stream) {
  return stream->settled() ? 1 : 0;
}

int api_stream_decided(const Stream* stream) {
  return stream->decided() ? 1 : 0;
}

// What the JIT needs beside those. The caller owns the cursors, so an exception leaks none.
Verdict jit_recognize(Cursor* cursor, const u8* word, size_t size) {
  return recognize_with(Verdicts{}, *cursor, {word, size});
}

size_t jit_count_lines(Cursor* cursor, const u8* text, size_t size) {
  return count_lines_with(Verdicts{}, *cursor, {text, size});
}

void jit_feed(Cursor* cursor, const u8* chunk, size_t size) {
  feed(Verdicts{}, *cursor, {chunk, size});
}

Verdict jit_finish(Cursor* cursor) {
  return finish(Verdicts{}, *cursor);
}

void jit_mark_lines(Cursor* cursor, const u8* text, size_t size, u64* marks, u32* rules) {
  mark_lines(Verdicts{}, *cursor, {text, size}, {marks, rules});
}

bool jit_map_states(const u8* text, size_t size, u8* targets) {
  return map_states(Verdicts{}, {text, size}, targets);
}

void jit_annotate_symbols(Cursor* cursor, const u8* symbols, size_t size, Track* track) {
  annotate_symbols(Annotations{}, *cursor, {symbols, size}, *track);
}

Verdict jit_check(Cursor* cursor, const u8* word, size_t size, const u8* bits) {
  return check_word(Annotations{}, *cursor, {word, size}, bits);
}

}  // extern "C"
