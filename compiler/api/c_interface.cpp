// The C interface. Each call wraps the C++ one of the same name, and turns an exception into a
// failing value and a message.
#include <array>
#include <cstdio>
#include <cstring>

#include "api/last_error.hpp"
#include "boustro/boustro.h"
#include "boustro/boustro.hpp"
#include "runtime/io/text.hpp"
#include "support/options.hpp"

// NOLINTBEGIN(readability-identifier-naming): C's names for its types
struct boustro_automaton {
  boustro::Automaton value;
};

struct boustro_builder {
  boustro::Builder value;
};

// Its item of the options comes first and spells its address, so no other text can pass for it.
struct boustro_cancel {
  using Item = std::array<char, 32>;

  static Item item_at(const void* address) {
    Item text = {};
    std::snprintf(text.data(), text.size(), "cancel=%p", address);
    return text;
  }

  Item item = item_at(this);
  boustro::Cancel value = boustro::Cancel::create();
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

template <class Result, class Call>
Result guarded(Result failure, Call call) try {
  return static_cast<Result>(call());
} catch (const std::exception& error) {
  boustro::remember_error(error);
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
  } else if constexpr (std::is_same_v<Field, boustro::Cancel>) {
    if (item != boustro_cancel::item_at(item.data()).data()) {
      throw Error("the option cancel must be the pointer that boustro_cancel_option returns");
    }
    field = reinterpret_cast<const boustro_cancel*>(item.data())->value;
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

boustro_cancel* boustro_cancel_new(void) {
  return guarded<boustro_cancel*>(nullptr, [] { return new boustro_cancel; });
}

void boustro_cancel_free(boustro_cancel* cancel) {
  delete cancel;
}

const char* boustro_cancel_option(const boustro_cancel* cancel) {
  return cancel != nullptr ? cancel->item.data() : "cancel=";
}

void boustro_cancel_request(boustro_cancel* cancel) {
  if (cancel != nullptr) {
    cancel->value.request();
  }
}

void boustro_cancel_reset(boustro_cancel* cancel) {
  if (cancel != nullptr) {
    cancel->value.reset();
  }
}

boustro_automaton* boustro_load(const char* path, const char* const* options) {
  return guarded<boustro_automaton*>(nullptr, [&] {
    return new boustro_automaton{
        boustro::load(string_at(path), read_options<boustro::ReadOptions>(options))};
  });
}

boustro_automaton* boustro_parse(const char* text, size_t size, const char* const* options) {
  return boustro_parse_named(text, size, "(text)", options);
}

boustro_automaton* boustro_parse_named(const char* text, size_t size, const char* name,
                                       const char* const* options) {
  return guarded<boustro_automaton*>(nullptr, [&] {
    return new boustro_automaton{boustro::parse(
        view(text, size), read_options<boustro::ReadOptions>(options), string_at(name))};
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

boustro_builder* boustro_builder_new(const char* alphabet) {
  return guarded<boustro_builder*>(
      nullptr, [&] { return new boustro_builder{boustro::Builder(string_at(alphabet))}; });
}

void boustro_builder_free(boustro_builder* builder) {
  delete builder;
}

int64_t boustro_builder_add_state(boustro_builder* builder, const char* name) {
  return guarded<int64_t>(BOUSTRO_ERROR, [&] {
    return not_null(builder)->value.add_state(name != nullptr ? name : "");
  });
}

int boustro_builder_start(boustro_builder* builder, uint32_t state) {
  return guarded<int>(BOUSTRO_ERROR, [&] {
    not_null(builder)->value.start(state);
    return 0;
  });
}

int boustro_builder_final(boustro_builder* builder, uint32_t state) {
  return guarded<int>(BOUSTRO_ERROR, [&] {
    not_null(builder)->value.final(state);
    return 0;
  });
}

int boustro_builder_transition(boustro_builder* builder, uint32_t from, const char* letters,
                               uint32_t to, int move) {
  return guarded<int>(BOUSTRO_ERROR, [&] {
    if (move < -1 || move > 1) {
      throw Error("a move is -1, 0 or 1");
    }
    not_null(builder)->value.transition(from, string_at(letters), to,
                                        static_cast<boustro::Move>(move));
    return 0;
  });
}

boustro_automaton* boustro_builder_build(const boustro_builder* builder) {
  return guarded<boustro_automaton*>(
      nullptr, [&] { return new boustro_automaton{not_null(builder)->value.build()}; });
}

char* boustro_to_2nfa(const boustro_automaton* automaton) {
  return guarded<char*>(nullptr, [&] { return copy_of(not_null(automaton)->value.to_2nfa()); });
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

int64_t boustro_words(const boustro_automaton* automaton, size_t count, size_t max_length,
                      const char* const* options,
                      void (*visit)(void* context, const char* word, size_t size), void* context) {
  return guarded<int64_t>(BOUSTRO_ERROR, [&] {
    const std::vector<std::string> words = boustro::words(
        not_null(automaton)->value, count, max_length, read_options<boustro::Options>(options));
    for (const std::string& word : words) {
      not_null(visit)(context, word.c_str(), word.size());
    }
    return words.size();
  });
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

int boustro_accepts(const boustro_recognizer* recognizer, const char* word, size_t size) {
  return guarded<int>(BOUSTRO_ERROR,
                      [&] { return not_null(recognizer)->value.accepts(view(word, size)); });
}

int boustro_rejects(const boustro_recognizer* recognizer, const char* word, size_t size) {
  return guarded<int>(BOUSTRO_ERROR,
                      [&] { return not_null(recognizer)->value.rejects(view(word, size)); });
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

int64_t boustro_classify_lines(const boustro_recognizer* recognizer, const char* text, size_t size,
                               uint32_t* rules, size_t capacity) {
  return guarded<int64_t>(BOUSTRO_ERROR, [&] {
    std::vector<uint32_t> all;
    not_null(recognizer)->value.classify_lines(view(text, size), all);
    std::copy_n(all.begin(), std::min(all.size(), capacity),
                capacity == 0 ? rules : not_null(rules));
    return all.size();
  });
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
