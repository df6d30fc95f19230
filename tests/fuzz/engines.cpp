// Every engine gives the oracle's answers, at any instruction level and in any chunks.
#include "tests/fuzz/harness.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::fuzz {
namespace {

// A move is three bytes. Some stand for a run of moves, which makes large regular automata cheap.
oracle::Automaton take_automaton(std::string_view& input) {
  oracle::Automaton automaton;
  const unsigned size = take_byte(input);
  automaton.states = static_cast<int>(size < 128 ? 1 + size % 7 : size - 120);
  const auto take_state = [&] {
    return static_cast<int>(take_byte(input)) % automaton.states;
  };
  automaton.starts.insert(take_state());
  automaton.finals = {take_state(), take_state()};
  for (unsigned count = take_byte(input) % 32; count > 0; --count) {
    const unsigned kind = take_byte(input);
    oracle::Move move{take_state(), "ab<ab>ab" [kind % 8], take_state(), std::array {
                        1, 1, 1, -1, -1, -1, 1, 1
                      }.at(kind % 8)};
    for (int run = kind % 8 < 6 ? 1 : automaton.states * static_cast<int>(kind) / 255; run > 0;
         --run) {
      automaton.moves.push_back(move);
      move.from = (move.from + 1) % automaton.states;
      move.to = (move.to + 1) % automaton.states;
    }
  }
  return automaton;
}

// The input's bits are the letters. Random ones before them let long words reach the lanes.
std::string take_word(std::string_view& input) {
  const unsigned lead = take_byte(input);
  std::mt19937 random(lead);
  std::string word = oracle::random_word(random, "ab", lead < 248 ? lead % 8 : 700 * (lead - 247));
  for (std::size_t at = 0; at < 8 * input.size() && at < 300; ++at) {
    word += "ab"[input[at / 8] >> (at % 8) & 1];
  }
  return word;
}

std::vector<Engine> engines_for(const oracle::Automaton& automaton, const std::string& word) {
  std::vector<Engine> engines = {Engine::bits, Engine::lazy, Engine::walk};
  if (!automaton.moves_left()) {
    engines.push_back(Engine::sparse);
  }
  engines.push_back(automaton.states <= 7 ? Engine::dfa : Engine::automatic);
  if (oracle::block_length(automaton, automaton.moves_left()) <= 4 && word.size() <= 9) {
    engines.emplace_back(Engine::machine);
  }
  return engines;
}

// Under a small limit an engine may be refused, but may not be wrong.
void require_verdict_or_limit(const oracle::Automaton& automaton, const std::string& word,
                              const Options& options) try {
  Budget budget(options.max_memory);
  const Compilation compilation(testing::source_of(automaton.text()), options, budget);
  require(testing::name_of(compilation.verdict_kernels()->recognize(runtime::as_bytes(word))) ==
              oracle::verdict(automaton, word),
          "the verdict under a small limit is the oracle's");
} catch (const LimitError&) {
  return;
}

}  // namespace

// The input is a byte of options, an automaton and a word.
void compare_engines(std::string_view input) {
  const std::size_t small_limit = small_memory_limit(input);
  const unsigned flags = take_byte(input);
  const oracle::Automaton automaton = take_automaton(input);
  const std::string word = take_word(input);
  const std::string verdict = oracle::verdict(automaton, word);
  const std::string lines = word + "\n" + word + "\n";
  // The oracle searches afresh for each block, so on long words the engines check each other.
  std::optional<std::string> digits;
  if (word.size() <= 150) {
    digits = oracle::annotation(automaton, word, automaton.moves_left());
  }
  for (const Engine engine : engines_for(automaton, word)) {
    testing::CompileOptions options = testing::with(engine);
    options.isa = std::min(static_cast<runtime::Isa>(flags % 3), runtime::processor_isa());
    testing::Product product(automaton.text(), options);
    require(
        product.verdict(word) == verdict && product.verdict_in_chunks(word, 1 + flags) == verdict,
        "the verdict is the oracle's");
    const std::string annotation = product.annotation(word);
    require(annotation == digits.value_or(annotation) && product.check(word, annotation) == verdict,
            "the annotation is the oracle's");
    digits = annotation;
    require(
        product.verdicts().count_lines(runtime::as_bytes(lines)) == (verdict == "accept" ? 2U : 0U),
        "lines count");
    options.max_memory = small_limit;
    require_verdict_or_limit(automaton, word, options);
  }
}

}  // namespace boustro::fuzz
