// The C interface. Each call wraps the C++ one of the same name, and turns an exception into a
// failing value and a message.
#include <cstring>

#include "boustro/boustro.h"
#include "boustro/boustro.hpp"
#include "runtime/io/text.hpp"
#include "support/options.hpp"

// NOLINTBEGIN(readability-identifier-naming): C's names for its types
struct boustro_automaton {
  boustro::Automaton value;
};

struct boustro_recognizer {
  boustro::Recognizer value;
};

struct boustro_stream {
  boustro::Stream value;
};
// NOLINTEND(readability-identifier-naming)

namespace {

using boustro::Error;

thread_local const char* last_error = "";

void remember(const char* message) noexcept try {
  thread_local std::string kept;
  kept = message;
  last_error = kept.c_str();
} catch (const std::bad_alloc&) {
  last_error = "error: out of memory";
}

template <class Result, class Call>
Result guarded(Result failure, Call call) try {
  return static_cast<Result>(call());
} catch (const std::exception& error) {
  remember(error.what());
  return failure;
}

template <class T>
T* not_null(T* pointer) {
  if (pointer == nullptr) {
    throw Error("an argument is NULL; perhaps the call that should have made it failed");
  }
  return pointer;
}

std::string string_at(const char* text) {
  return not_null(text);
}

std::string_view view(const char* text, size_t size) {
  return size == 0 ? std::string_view("") : std::string_view(not_null(text), size);
}

char* copy_of(const std::string& text) {
  char* const copy = new char[text.size() + 1];
  std::memcpy(copy, text.c_str(), text.size() + 1);
  return copy;
}

int report(const boustro::Comparison& comparison, char** witness, size_t* size) {
  if (witness != nullptr) {
    *witness = comparison.holds ? nullptr : copy_of(comparison.witness);
  }
  if (size != nullptr) {
    *size = comparison.witness.size();
  }
  return comparison.holds ? 1 : 0;
}

template <class Field>
void parse_value(std::string_view item, Field& field, const boustro::OptionRow& row) {
  const std::size_t sign = item.find('=');
  const std::string value(sign == std::string_view::npos ? "" : item.substr(sign + 1));
  if ((sign == std::string_view::npos) != std::is_same_v<Field, bool>) {
    throw Error(boustro::runtime::quoted_text(item) +
                ": a flag stands alone, and other options are name=value");
  }
  if constexpr (std::is_same_v<Field, bool>) {
    field = true;
  } else {
    parse_option(field, row, value);
  }
}

template <class Options>
Options read_options(const char* const* items) {
  Options options;
  for (; items != nullptr && *items != nullptr; ++items) {
    const std::string_view item = *items;
    set_option(options, item.substr(0, item.find('=')),
               [&](auto& field, const auto& row) { parse_value(item, field, row); });
  }
  return options;
}

}  // namespace

const char* boustro_last_error(void) {
  return last_error;
}

boustro_automaton* boustro_load(const char* path, const char* const* options) {
  return guarded<boustro_automaton*>(nullptr, [&] {
    return new boustro_automaton{
        boustro::load(string_at(path), read_options<boustro::ReadOptions>(options))};
  });
}

boustro_automaton* boustro_parse(const char* text, size_t size, const char* const* options) {
  return guarded<boustro_automaton*>(nullptr, [&] {
    return new boustro_automaton{
        boustro::parse(view(text, size), read_options<boustro::ReadOptions>(options))};
  });
}

boustro_automaton* boustro_from_regex(const char* pattern, size_t size,
                                      const char* const* options) {
  return guarded<boustro_automaton*>(nullptr, [&] {
    return new boustro_automaton{
        boustro::from_regex(view(pattern, size), read_options<boustro::ReadOptions>(options))};
  });
}

boustro_automaton* boustro_from_rules(const char* const* rules, size_t count,
                                      const char* const* options) {
  return guarded<boustro_automaton*>(nullptr, [&] {
    std::vector<std::string> all(count);
    for (size_t at = 0; at < count; ++at) {
      all[at] = string_at(not_null(rules)[at]);
    }
    return new boustro_automaton{
        boustro::from_rules(all, read_options<boustro::ReadOptions>(options))};
  });
}

void boustro_automaton_free(boustro_automaton* automaton) {
  delete automaton;
}

const char* boustro_warning(const boustro_automaton* automaton, size_t index) {
  return guarded<const char*>(nullptr, [&] {
    const std::vector<std::string>& warnings = not_null(automaton)->value.warnings();
    return index < warnings.size() ? warnings[index].c_str() : nullptr;
  });
}

char* boustro_generate_cpp(const boustro_automaton* automaton, const char* name,
                           const char* const* options) {
  return guarded<char*>(nullptr, [&] {
    return copy_of(boustro::generate_cpp(not_null(automaton)->value, string_at(name),
                                         read_options<boustro::Options>(options)));
  });
}

char* boustro_convert(const boustro_automaton* automaton, const char* format,
                      const char* const* options) {
  return guarded<char*>(nullptr, [&] {
    return copy_of(boustro::convert(not_null(automaton)->value, string_at(format),
                                    read_options<boustro::Options>(options)));
  });
}

char* boustro_machine(const boustro_automaton* automaton, const char* emit,
                      const char* const* options) {
  return guarded<char*>(nullptr, [&] {
    return copy_of(boustro::machine(not_null(automaton)->value, string_at(emit),
                                    read_options<boustro::Options>(options)));
  });
}

void boustro_text_free(char* text) {
  delete[] text;
}

int boustro_subset(const boustro_automaton* a, const boustro_automaton* b,
                   const char* const* options, char** witness, size_t* size) {
  return guarded<int>(BOUSTRO_ERROR, [&] {
    return report(boustro::subset(not_null(a)->value, not_null(b)->value,
                                  read_options<boustro::Options>(options)),
                  witness, size);
  });
}

int boustro_equiv(const boustro_automaton* a, const boustro_automaton* b,
                  const char* const* options, char** witness, size_t* size) {
  return guarded<int>(BOUSTRO_ERROR, [&] {
    return report(boustro::equiv(not_null(a)->value, not_null(b)->value,
                                 read_options<boustro::Options>(options)),
                  witness, size);
  });
}

boustro_recognizer* boustro_jit(const boustro_automaton* automaton, const char* const* options) {
  return guarded<boustro_recognizer*>(nullptr, [&] {
    return new boustro_recognizer{
        boustro::jit(not_null(automaton)->value, read_options<boustro::Options>(options))};
  });
}

void boustro_recognizer_free(boustro_recognizer* recognizer) {
  delete recognizer;
}

int boustro_recognize(const boustro_recognizer* recognizer, const char* word, size_t size) {
  return guarded<int>(BOUSTRO_ERROR,
                      [&] { return not_null(recognizer)->value.recognize(view(word, size)); });
}

int boustro_annotate(const boustro_recognizer* recognizer, const char* word, size_t size,
                     uint8_t* bits) {
  return guarded<int>(BOUSTRO_ERROR, [&] {
    return not_null(recognizer)
        ->value.annotate(view(word, size), size == 0 ? bits : not_null(bits));
  });
}

int boustro_check(const boustro_recognizer* recognizer, const char* word, size_t size,
                  const uint8_t* bits) {
  return guarded<int>(BOUSTRO_ERROR, [&] {
    return not_null(recognizer)->value.check(view(word, size), size == 0 ? bits : not_null(bits));
  });
}

int64_t boustro_count_lines(const boustro_recognizer* recognizer, const char* text, size_t size) {
  return guarded<int64_t>(
      BOUSTRO_ERROR, [&] { return not_null(recognizer)->value.count_lines(view(text, size)); });
}

int64_t boustro_classify(const boustro_recognizer* recognizer, const char* word, size_t size) {
  return guarded<int64_t>(BOUSTRO_ERROR,
                          [&] { return not_null(recognizer)->value.classify(view(word, size)); });
}

int64_t boustro_longest(const boustro_recognizer* recognizer, const char* text, size_t size,
                        size_t* length) {
  return guarded<int64_t>(BOUSTRO_ERROR, [&] {
    const boustro::Match match = not_null(recognizer)->value.longest(view(text, size));
    if (length != nullptr) {
      *length = match.length;
    }
    return match.rule;
  });
}

int64_t boustro_viable(const boustro_recognizer* recognizer, const char* text, size_t size) {
  return guarded<int64_t>(BOUSTRO_ERROR,
                          [&] { return not_null(recognizer)->value.viable(view(text, size)); });
}

boustro_stream* boustro_stream_new(const boustro_recognizer* recognizer) {
  return guarded<boustro_stream*>(
      nullptr, [&] { return new boustro_stream{not_null(recognizer)->value.stream()}; });
}

void boustro_stream_free(boustro_stream* stream) {
  delete stream;
}

int boustro_stream_feed(boustro_stream* stream, const char* chunk, size_t size) {
  return guarded<int>(BOUSTRO_ERROR, [&] {
    not_null(stream)->value.feed(view(chunk, size));
    return 0;
  });
}

int boustro_stream_reset(boustro_stream* stream) {
  return guarded<int>(BOUSTRO_ERROR, [&] {
    not_null(stream)->value.reset();
    return 0;
  });
}

int boustro_stream_finish(boustro_stream* stream) {
  return guarded<int>(BOUSTRO_ERROR, [&] { return not_null(stream)->value.finish(); });
}

int boustro_stream_settled(const boustro_stream* stream) {
  return guarded<int>(BOUSTRO_ERROR, [&] { return not_null(stream)->value.settled(); });
}

int boustro_stream_decided(const boustro_stream* stream) {
  return guarded<int>(BOUSTRO_ERROR, [&] { return not_null(stream)->value.decided(); });
}
