// Boustro as a library: read or build an automaton, then JIT it or generate C++ from it.
//
//   auto recognizer = boustro::jit(boustro::load("third.2nfa"));
//   bool yes = recognizer.accepts("abb");
//
// Bad input, limits, a lack of memory and other faults throw boustro::Error. Automata and
// recognizers are immutable handles: copies are cheap, and any number of threads may use one at
// once.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "boustro/cancel.hpp"
#include "boustro/error.hpp"
#include "boustro/options.hpp"

#pragma GCC visibility push(default)

namespace boustro {

// Headers that are generated with --shared-verdict define the same type, under the same guard.
#ifndef BOUSTRO_VERDICT
#define BOUSTRO_VERDICT
/// An invalid word has a letter outside the alphabet, and is in neither language nor complement.
enum class Verdict { invalid = -1, reject = 0, accept = 1 };
#endif

/// The longest prefix of a text that is in the language, in bytes, and the first rule that holds
/// of it. Both are 0 if there is none.
struct Match {
  std::uint32_t rule;
  std::size_t length;
};

class Automaton {
 public:
  /// What the source's author should know, each ready to print.
  const std::vector<std::string>& warnings() const;
  /// The automaton in the .2nfa format.
  std::string to_2nfa() const;
  std::string to_2nfa(const Cancel& cancel) const;

  // The calls below keep the limits that the automaton was read with.

  /// One move on one letter. The endmarkers are "⊢" and "⊣".
  struct Transition {
    std::string from;
    std::string letter;
    std::string to;
    Move move;
    /// The guess that it needs, and the work letter that it writes. Either may be empty.
    std::string guess;
    std::string write;
  };

  /// The automaton as `to_2nfa` has it. States go by their names, and letters by their spelling.
  std::vector<std::string> states(const Cancel& cancel = {}) const;
  std::vector<std::string> alphabet(const Cancel& cancel = {}) const;
  std::vector<std::string> starts(const Cancel& cancel = {}) const;
  std::vector<std::string> finals(const Cancel& cancel = {}) const;
  std::vector<Transition> transitions(const Cancel& cancel = {}) const;
  /// Whether it has one start and, given any guesses, never a choice of moves.
  bool is_deterministic(const Cancel& cancel = {}) const;
  bool is_one_way(const Cancel& cancel = {}) const;

  /// About its language. For many words, a `Recognizer` is faster than `contains`.
  bool is_empty(const Cancel& cancel = {}) const;
  bool is_finite(const Cancel& cancel = {}) const;
  bool contains(std::string_view word, const Cancel& cancel = {}) const;
  /// How many words have this many letters, in decimal.
  std::string count(std::size_t length, const Cancel& cancel = {}) const;
  /// One of them, each as likely as any other. It throws if there is none.
  std::string sample(std::size_t length, std::uint64_t seed, const Cancel& cancel = {}) const;

  /// The operators `|`, `&`, `-` and `+`. The result has the letters of both.
  Automaton unite(const Automaton& other, const Cancel& cancel = {}) const;
  Automaton intersect(const Automaton& other, const Cancel& cancel = {}) const;
  Automaton subtract(const Automaton& other, const Cancel& cancel = {}) const;
  Automaton concatenate(const Automaton& other, const Cancel& cancel = {}) const;
  /// The operator `~`. Where a DFA would be large, the result may be two-way, and may guess.
  Automaton complement(const Cancel& cancel = {}) const;
  Automaton star(const Cancel& cancel = {}) const;
  Automaton reverse(const Cancel& cancel = {}) const;
  /// The minimal complete DFA.
  Automaton minimal(const Cancel& cancel = {}) const;

  friend Automaton operator|(const Automaton& a, const Automaton& b) { return a.unite(b); }
  friend Automaton operator&(const Automaton& a, const Automaton& b) { return a.intersect(b); }
  friend Automaton operator-(const Automaton& a, const Automaton& b) { return a.subtract(b); }
  friend Automaton operator+(const Automaton& a, const Automaton& b) { return a.concatenate(b); }
  friend Automaton operator~(const Automaton& a) { return a.complement(); }

 private:
  friend struct Access;
  struct Data;
  explicit Automaton(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

/// Reads a file in any of the formats.
Automaton load(const std::string& path, const ReadOptions& options = {});
/// The bytes that `load` would parse.
std::string read_file(const std::string& path);
/// Reads the text of such a file. `name` stands for it in diagnostics, and its extension counts.
Automaton parse(std::string_view text, const ReadOptions& options = {},
                const std::string& name = "(text)");
/// Reads a regular expression, as `-e` does.
Automaton from_regex(std::string_view pattern, const ReadOptions& options = {});
/// Reads a set of regular expressions, whose language is their union. They are numbered from 1, and
/// an error gives the number of each bad one as its line.
Automaton from_rules(const std::vector<std::string>& rules, const ReadOptions& options = {});

/// Builds an automaton in code. Letters are written as in a .2nfa file: "a", "[a-z]", "any,>".
class Builder {
 public:
  /// The letters as after `alphabet`: "[ab]", "bytes" or "open close".
  explicit Builder(std::string alphabet) : alphabet_(std::move(alphabet)) {}

  State add_state(std::string name = {});
  Builder& start(State state);
  Builder& final(State state);
  Builder& transition(State from, std::string_view letters, State to, Move move);
  Automaton build() const;
  Automaton build(const Cancel& cancel) const;

 private:
  std::string token(State state) const;

  std::string alphabet_;
  std::vector<std::string> names_;
  std::string statements_;
};

/// Reads one word in chunks. It belongs to one thread at a time, and keeps its recognizer alive.
/// It may keep text for a lookahead without a bound, and throws if that passes `max_memory`.
/// After a call of it has thrown, it refuses all but `reset`.
class Stream {
 public:
  Stream(Stream&& other) noexcept;
  Stream& operator=(Stream&& other) noexcept;
  ~Stream();

  void feed(std::string_view chunk);
  /// The verdict on what has been fed since the last reset.
  Verdict finish();
  void reset();
  /// True only if no further bytes can change the verdict. The dfa engine says so at the first
  /// byte at which it holds; the others may say so later.
  bool settled() const;
  /// The same for further letters of the alphabet: a foreign one would still make the word invalid.
  bool decided() const;

 private:
  friend class Recognizer;
  struct Data;
  explicit Stream(std::unique_ptr<Data> data);
  std::unique_ptr<Data> data_;
};

/// Owns its tables and its code.
class Recognizer {
 public:
  Verdict recognize(std::string_view word) const {
    const Code code = code_->load(std::memory_order_acquire);
    // A long word takes the way on which it can be cancelled.
    return code != nullptr && word.size() <= 4096 ? code(word.data(), word.size())
                                                  : interpret(word);
  }
  /// Whether the word is in the language.
  bool accepts(std::string_view word) const { return recognize(word) == Verdict::accept; }
  /// Whether the word is in the complement.
  bool rejects(std::string_view word) const { return recognize(word) == Verdict::reject; }
  /// How many LF-separated words are in the language.
  std::size_t count_lines(std::string_view text) const;
  Stream stream() const;

  /// The first rule that holds, or 0. A source that is no set is rule 1. The first call of this or
  /// of `classify_lines` compiles the tables for rules. Both refuse a complemented recognizer.
  std::uint32_t classify(std::string_view word) const;
  /// Replaces `rules` with the rule of each LF-separated word.
  void classify_lines(std::string_view text, std::vector<std::uint32_t>& rules) const;

  /// The longest prefix in the language; with a set of rules, the next token of a lexer. The first
  /// call of this or of `viable` builds their table. Both refuse a complemented recognizer, and a
  /// two-way source that has no one-way form of a moderate size. Each prefix is judged as a whole
  /// word, so a lookahead, `\b` or `$` sees what follows the token only with `trailing_context`.
  Match longest(std::string_view text) const;
  /// How many bytes of the text can still begin a word of the language. If rules see past their
  /// tokens, it is how many they or their lookaheads can read, whether or not those hold.
  std::size_t viable(std::string_view text) const;

  /// Writes the annotation: letter i has bit i % 8 of bits[i / 8], which needs (size + 7) / 8
  /// bytes. With K guess bits, bit j of letter i is bit number i * K + j, and size * K bits are
  /// needed. The first call of this or of `check` compiles the tables for annotations.
  Verdict annotate(std::string_view word, std::uint8_t* bits) const;
  /// B's answer on the annotated word: `invalid` where it aborts.
  Verdict check(std::string_view word, const std::uint8_t* bits) const;

 private:
  friend struct Access;
  friend class Stream;
  struct Data;
  using Code = Verdict (*)(const char*, std::size_t);
  explicit Recognizer(std::shared_ptr<Data> data);
  Verdict interpret(std::string_view word) const;

  std::shared_ptr<Data> data_;
  const std::atomic<Code>* code_;  // in `data_`
};

/// Compiles the automaton in this process.
Recognizer jit(const Automaton& automaton, const Options& options = {});

/// The header that `boustro compile --emit cpp --name NAME` writes.
std::string generate_cpp(const Automaton& automaton, const std::string& name,
                         const Options& options = {});

/// The answer of `subset` or `equiv`.
struct Comparison {
  bool holds;
  /// If it does not, a shortest word that shows so.
  std::string witness;

  explicit operator bool() const { return holds; }
};

/// Whether every word of `a` is one of `b`, and whether both have the same words. With
/// `options.complement` they compare the complements.
Comparison subset(const Automaton& a, const Automaton& b, const Options& options = {});
Comparison equiv(const Automaton& a, const Automaton& b, const Options& options = {});

/// The first words of the language: by length in letters, and then in the letters' order.
std::vector<std::string> words(const Automaton& automaton, std::size_t count = 10,
                               std::size_t max_length = SIZE_MAX, const Options& options = {});

/// What `boustro convert --to FORMAT` writes, such as "dfa", "regex" or "svg".
std::string convert(const Automaton& automaton, const std::string& format,
                    const Options& options = {});

/// The self-verifying machine B, as `boustro machine --emit` writes it: "program", "2nfa" or "1la".
std::string machine(const Automaton& automaton, const std::string& emit = "program",
                    const Options& options = {});

}  // namespace boustro

#pragma GCC visibility pop
