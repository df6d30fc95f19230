// Plain types that the library's calls take. <boustro/boustro.hpp> includes this.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "boustro/cancel.hpp"

namespace boustro {

/// States are numbered from 0.
using State = std::uint32_t;

/// Where a transition moves the head.
enum class Move : std::int8_t { left = -1, stay = 0, right = 1 };

/// How tables run: as code compiled for the automaton, or through the general kernels. `automatic`
/// builds a pattern's tables, and then any code, only when the work done would have paid for them.
enum class Backend : std::uint8_t { automatic, jit, interpreter };

/// Which self-verifying machine to build, and so which annotation a word has: one of the paper's
/// two, or the compact one. `automatic` is the paper's that suits the source. `branching` is a
/// deterministic complement, which only `machine` writes.
enum class Construction : std::uint8_t { automatic, one_way, two_way, compact, branching };

/// How to read a source. Each field is the command-line option of the same name.
struct ReadOptions {
  /// As `--from`: "2nfa", "regex", "rules", "abnf", "jff", "mata", "att" or "dot". Empty means by
  /// content and extension.
  std::string format = {};
  /// Letters to add, as after `alphabet` in a .2nfa file: "[a-z]" or "bytes".
  std::vector<std::string> alphabet = {};

  /// Patterns mean "contains a match".
  bool search = false;
  /// Patterns and words are bytes, not UTF-8. Mata and AT&T symbols are decimal byte values.
  bool bytes = false;
  /// Patterns that a word must match too (`--and`), and must not match.
  std::vector<std::string> and_also = {};
  std::vector<std::string> and_not = {};

  /// JFLAP: a label such as `0,1` is a choice.
  bool split_commas = false;
  /// Mata: which of a file's automata to read, from 1. With 0 there must be just one.
  std::size_t index = 0;
  /// AT&T: "direction", "weight" or "output". Empty means that the file must settle it.
  std::string fourth_column = {};

  /// The most bytes that reading may take.
  std::size_t max_memory = std::size_t{1} << 30;

  /// As grep's `-i`, `-F` and `-w`: patterns ignore case, are plain text, and match whole words
  /// anywhere in the text.
  bool ignore_case = false;
  bool fixed_strings = false;
  bool word_regexp = false;

  /// Whose patterns these are: "re2", "pcre", "ecmascript", "python", "ruby", "oniguruma", "ere",
  /// "xsd" or "textbook". Empty means "re2", with warnings where a pattern looks like another's.
  std::string dialect = {};
  /// ABNF: the rule to read. Empty means the first.
  std::string rule = {};
  /// AT&T and DOT: one more symbol for the empty move, such as "0". "none" says that there is none.
  std::string epsilon = {};
  /// ABNF: how deep a rule may nest in itself. With 0, only tail recursion is taken.
  std::size_t max_depth = 0;
  /// A pattern's alphabet is just these letters, such as "[ab]". Empty means all bytes.
  std::string over = {};
  /// Under `longest`, lookaheads, `\b` and `$` see the text past the token's end.
  bool trailing_context = false;
  /// The most states of a one-way automaton, whether it is read or derived.
  std::size_t max_source_states = 1'000'000;
  Cancel cancel = {};
};

enum class Engine : std::uint8_t { automatic, dfa, lazy, bits, machine, sparse, walk, bimachine };

/// `size` gives a short header that is constexpr and freestanding.
enum class Optimize : std::uint8_t { speed, size };

/// How to compile. Each field is the command-line option of the same name.
struct Options {
  bool complement = false;
  Construction construction = Construction::automatic;
  Engine engine = Engine::automatic;
  /// `automatic` interprets until compiling pays, and always in a build without LLVM.
  Backend backend = Backend::automatic;
  std::size_t max_memory = ReadOptions().max_memory;
  /// How many bits the compact construction guesses for each letter, from 1 to 64.
  std::size_t guess_bits = 1;
  /// These three are for `generate_cpp`.
  Optimize optimize = Optimize::speed;
  bool shared_verdict = false;
  /// The calls that a header has: "recognize", "lines", "stream", "classify", "longest" or
  /// "annotate". Empty means all of these.
  std::vector<std::string> calls = {};
  /// Use the clocked variant of B, in which every path ends.
  bool halting = false;
  /// The most states of B to list.
  std::size_t max_states = 5'000'000;
  /// With `complement`, `machine` writes a 2DFA that guesses a set of states for each letter.
  bool deterministic = false;
  /// With `complement`, `convert` writes a deterministic source's as a 2DFA of linear size.
  bool two_way = false;
  /// The dialect in which `convert` writes a "regex": "re2" or "textbook". Empty means "re2".
  std::string to_dialect = {};
  /// `equiv` and `subset` compare only the words of up to this many letters.
  std::size_t max_length = SIZE_MAX;
  std::size_t max_source_states = ReadOptions().max_source_states;
  /// A recognizer keeps this, for all its later calls.
  Cancel cancel = {};
};

}  // namespace boustro
