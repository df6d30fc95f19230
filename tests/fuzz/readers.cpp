// A reader gives an Error or an automaton. The automaton then compiles to the verdicts of a plain
// search, and each writer's text reads back as the same language.
#include <re2/re2.h>

#include <random>

#include "analysis/comparison.hpp"
#include "analysis/configurations.hpp"
#include "analysis/warnings.hpp"
#include "driver/conversion.hpp"
#include "formats/load.hpp"
#include "formats/writer.hpp"
#include "regex/dialect.hpp"
#include "tests/fuzz/harness.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/oniguruma.hpp"
#include "tests/support/pcre2.hpp"
#include "tests/support/product.hpp"

namespace boustro::fuzz {
namespace {

using testing::Product;

struct Reading {
  Source source;
  model::Automaton automaton;
  NormalForm normal;
  bool has_tables = true;
};

Reading read(const SourceText& source, const ReadOptions& options,
             std::size_t limit = memory_limit) {
  Budget budget(limit);
  Warnings warnings;
  const Source result = read_source({source, options, warnings, budget});
  if (!result.circuits().empty()) {
    return {result, model::Automaton(), NormalForm(), false};
  }
  model::Automaton automaton = result.automaton(budget);
  NormalForm normal = normal_form(automaton, budget);
  suspicions(source.name(), result, budget);
  return {result, std::move(automaton), std::move(normal)};
}

bool is_small(const NormalForm& normal) {
  return normal.edge_count() <= 200 && normal.alphabet.letters().size() <= 2000;
}

// What `run` executes agrees with the normal form, to which annotations belong.
void require_plain_verdicts(const Reading& reading) {
  if (!reading.has_tables) {
    return;
  }
  const NormalForm& normal = reading.normal;
  const SymbolAutomaton moves = by_symbols(normal, testing::test_budget());
  const std::vector<Letter> letters = normal.alphabet.letters().letters();
  std::minstd_rand random;
  Product product(reading.source);
  std::vector<Letter> word;
  for (int round = 0; round < 12; ++round) {
    const std::string text = normal.alphabet.spell(word);
    const std::vector<Symbol> classes = normal.classes_of(text);
    const bool accepts =
        !ConfigurationGraph(computations_of(moves, classes), testing::test_budget())
             .accepting_path()
             .empty();
    require(product.verdict_in_chunks(text, 2) == (accepts ? "accept" : "reject"),
            "the verdict is that of a plain search");
    word.resize(letters.empty() ? 0 : random() % 5);
    std::ranges::generate(word, [&] { return letters[random() % letters.size()]; });
  }
}

void require_round_trip(const NormalForm& normal, const std::string& format,
                        const std::function<std::string(Budget&)>& write) {
  Budget budget(memory_limit);
  std::string text;
  try {
    text = write(budget);
  } catch (const Error&) {
    // Not every format can hold every letter.
    return;
  }
  try {
    const NormalForm again = read(SourceText::decode("again", text), {format}).normal;
    require(!find_difference(to_language_form(normal, budget), to_language_form(again, budget), {},
                             budget),
            "the same language in\n" + text);
  } catch (const LimitError&) {
    return;
  } catch (const Error& error) {
    require(false, "what is written can be read\n" + text + error.what());
  }
}

void require_promises(const Reading& reading) {
  const NormalForm& normal = reading.normal;
  require_plain_verdicts(reading);
  // The other formats have no letters 0 and 1 with blanks between them.
  if (!normal.alphabet.bit_vectors().empty() && normal.alphabet.variables().size() < 2) {
    return;
  }
  require_round_trip(normal, "regex", [&](Budget& budget) {
    return converted(reading.automaton, {"regex"}, budget);
  });
  require_round_trip(normal, "dot", [&](Budget&) { return write_dot(reading.automaton); });
  require_round_trip(normal, "2nfa", [&](Budget&) { return write_2nfa(reading.automaton); });
  if (normal.is_one_way()) {
    for (const char* format : {"jff", "mata", "att"}) {
      require_round_trip(normal, format, [&](Budget& budget) {
        return converted(reading.automaton, {format}, budget);
      });
    }
  }
}

ReadOptions options_from(const std::string& format, unsigned flags) {
  constexpr std::array columns = {"", "direction", "weight", "output"};
  ReadOptions options{(flags & 64) != 0 ? "" : format};
  options.split_commas = (format == "jff" || format == "dot") && (flags & 1) != 0;
  options.max_depth = format == "abnf" ? flags % 4 : 0;
  options.index = format == "mata" ? flags % 4 : 0;
  options.fourth_column = format == "att" ? columns.at(flags % 4) : "";
  options.bytes = (format == "mata" || format == "att") && (flags & 4) != 0;
  options.alphabet.assign((flags & 8) != 0 ? 1 : 0, "[x-z]");
  return options;
}

// RE2 lets some ill-formed UTF-8 match, and its Unicode tables may be of another version.
std::vector<std::string> characters_in(std::string_view text, bool bytes) {
  std::vector<std::string> characters;
  for (; !text.empty(); text.remove_prefix(1)) {
    const std::optional<char32_t> code = runtime::first_character(text);
    if (bytes || (code && *code < 0x500)) {
      characters.push_back(bytes ? std::string{text[0]} : runtime::to_utf8(code.value_or(0)));
    }
  }
  return characters;
}

// Gives nothing where the other engine has no answer.
using Peer = std::function<std::optional<bool>(const std::string& word)>;

// Each stretch of up to six characters is a word.
void require_verdicts_of(const Peer& peer, const Reading& reading, const ReadOptions& options,
                         std::string_view text) {
  const std::vector<std::string> characters = characters_in(text, options.bytes);
  Product product(reading.source);
  Product circuits(reading.source, testing::with(Engine::bimachine));
  // Where the tables explode, the bimachine is held to the peer alone.
  Product translation(reading.has_tables ? Source(reading.automaton) : reading.source,
                      testing::with(reading.has_tables ? Engine::bits : Engine::automatic));
  for (std::size_t first = 0; first <= characters.size(); ++first) {
    std::string word;
    for (std::size_t at = first; at <= characters.size() && at <= first + 6; ++at) {
      const bool accepts = product.verdict(word) == "accept";
      require(translation.verdict(word) == product.verdict(word), "the translation's verdict");
      require(circuits.verdict(word) == product.verdict(word), "the bimachine's verdict");
      require(peer(word).value_or(accepts) == accepts,
              "the other engine's verdict on " + runtime::quoted_text(word));
      word += at < characters.size() ? characters[at] : "";
    }
  }
}

}  // namespace

// The input is a byte of options, and the source.
void read_as(const std::string& format, std::string_view input) {
  const ReadOptions options = options_from(format, take_byte(input));
  std::optional<Reading> reading;
  try {
    reading = read(SourceText::decode("fuzz", std::string(input)), options);
  } catch (const Error&) {
    return;
  }
  if (is_small(reading->normal)) {
    require_promises(*reading);
  }
}

// The input is a byte of options, a line with the pattern, and text to take words from.
void compare_with_re2(std::string_view input) {
  const unsigned flags = take_byte(input);
  const ReadOptions options{
      .format = std::string(pattern_format), .search = (flags & 1) != 0, .bytes = (flags & 4) != 0};
  const std::string pattern(take_line(input));
  RE2::Options peer_options(options.bytes ? RE2::Latin1 : RE2::DefaultOptions);
  peer_options.set_log_errors(false);
  const RE2 peer(pattern, peer_options);
  std::optional<Reading> reading;
  try {
    reading = read(SourceText("fuzz", pattern), options);
  } catch (const Error& error) {
    const bool is_limit = error.cause().find("limit") != std::string::npos;
    return require(!peer.ok() || is_limit, "what RE2 takes is taken\n" + error.cause());
  }
  // Debian's RE2 misreads Latin-1 alternatives that start with the same high byte.
  const bool is_ascii =
      std::ranges::all_of(pattern, [](unsigned char byte) { return byte < 0x80; });
  const bool is_doubtful = options.bytes && !is_ascii && pattern.find('|') != std::string::npos;
  if (is_small(reading->normal)) {
    if (peer.ok() && !is_doubtful) {
      const auto matches = [&](const std::string& word) {
        return options.search ? RE2::PartialMatch(word, peer) : RE2::FullMatch(word, peer);
      };
      return require_verdicts_of(matches, *reading, options, pattern + std::string(input));
    }
    require_plain_verdicts(*reading);
  }
}

// The input is as above.
void read_in_dialect(std::string_view input) {
  const unsigned flags = take_byte(input);
  const bool is_oniguruma = (flags & 64) != 0;
  const ReadOptions options{
      .format = std::string(pattern_format),
      .search = is_oniguruma || (flags & 8) != 0,
      .dialect = is_oniguruma ? "oniguruma" : regex::dialect_names().at(flags % 8)};
  const std::string pattern(take_line(input));
  std::optional<Reading> reading;
  try {
    reading = read(SourceText("fuzz", pattern), options,
                   (flags & 128) != 0 ? small_memory_limit(input) : memory_limit);
  } catch (const Error&) {
    return;
  }
  if (!is_small(reading->normal)) {
    return;
  }
  require_plain_verdicts(*reading);
  // The manual lists how Oniguruma differs where it ignores case, counts a group, or repeats \R.
  if (is_oniguruma && !RE2::PartialMatch(pattern, R"(\(\?[-\w]*i|\)\{|\\R)")) {
    if (const testing::Oniguruma peer(pattern); peer.is_valid()) {
      require_verdicts_of([&](const std::string& word) { return peer.finds(word); }, *reading,
                          options, pattern + std::string(input));
    }
  }
  // PCRE2 leaves the meaning of a cut character open.
  const testing::Pcre2 peer(pattern, options.search, PCRE2_NEVER_BACKSLASH_C);
  if (options.dialect == "pcre" && peer.is_valid()) {
    require_verdicts_of([&](const std::string& word) { return peer.matches(word); }, *reading,
                        options, pattern + std::string(input));
  }
}

}  // namespace boustro::fuzz
