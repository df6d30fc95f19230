#include "tests/fuzz/targets.hpp"

#include <sys/mman.h>

#include "driver/compilation.hpp"
#include "runtime/tool/verify.hpp"
#include "source/load.hpp"
#include "source/writer.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/product.hpp"

namespace boustro::fuzz {
namespace {

using runtime::Engine;
using testing::Product;
using testing::with;

void require(bool promise, const char* what) {
  if (!promise) {
    runtime::report(std::string("broken promise: ") + what);
    std::abort();
  }
}

// A reader gives an Error or an automaton, which then compiles and can be written and read again.
void read_as(const std::string& format, std::string_view input) {
  const char flags = input.empty() ? '\0' : input[0];
  ReadOptions options{.format = format,
                      .split_commas = format == "jff" && (flags & 1) != 0,
                      .index = format == "mata" && (flags & 2) != 0 ? 1U : 0U};
  options.search = format == pattern_format && (flags & 1) != 0;
  options.bytes = format != "2nfa" && format != "jff" && (flags & 4) != 0;
  Budget budget(std::size_t{4} << 20);
  Warnings warnings;
  std::optional<NormalForm> normal;
  try {
    const SourceText source =
        SourceText::decode("fuzz", std::string(input.substr(input.empty() ? 0 : 1)));
    normal = normal_form(read_source({source, options, warnings, budget}), budget);
  } catch (const Error&) {
    return;
  }
  if (normal->edge_count() > 200 || normal->alphabet.letters().size() > 5000) {
    return;
  }
  Product product(to_automaton(*normal), with(Engine::bits));
  Product again(write_2nfa(to_automaton(*normal)), with(Engine::lazy));
  for (std::size_t length = 0; length < 4; ++length) {
    const std::string_view word = input.substr(input.size() - std::min(length, input.size()));
    require(product.verdict(word) == again.verdict_in_chunks(word, 1),
            "the written normal form has the same language");
  }
}

// A file in memory, with a path.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes) : file_(memfd_create("fuzz", 0)) {
    runtime::write_all(file_, bytes, "memory");
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { close(file_); }

  std::string path() const { return "/proc/self/fd/" + std::to_string(file_); }

 private:
  int file_;
};

// The input is a word, an LF and a certificate, whose checksum is then put right as a forger would.
void verify_certificate(std::string_view input) {
  const std::string word(input.substr(0, input.find('\n')));
  std::string bytes(input.substr(std::min(word.size() + 1, input.size())));
  if (bytes.size() > runtime::checksum_digits) {
    bytes.resize(bytes.size() - runtime::checksum_digits - 1);
    runtime::Crc32 checksum;
    checksum.add(bytes);
    bytes += runtime::padded_number(checksum.value(), runtime::checksum_digits, 16) + "\n";
  }
  const MemoryFile word_file(word);
  const MemoryFile file(bytes);
  runtime::ToolOptions options;
  options.files = {word_file.path()};
  Budget budget(std::size_t{4} << 20);
  Warnings warnings;
  try {
    runtime::Certificate certificate(file.path());
    const SourceText text("fuzz", certificate.subject().automaton);
    CompileOptions how = with(word.size() % 2 == 0 ? Engine::bits : Engine::dfa);
    how.machine.two_way = certificate.subject().two_way;
    const Compilation compilation(read_2nfa_exactly({text, {}, warnings, budget}), how, budget);
    if (runtime::VerifyCommand(*compilation.annotation_kernels(), certificate, options)() == 0) {
      require(compilation.verdict_kernels()->recognize(runtime::as_bytes(word)) ==
                  certificate.verdict(),
              "a verified verdict is right");
    }
  } catch (const Error&) {
    return;
  } catch (const runtime::Failure&) {
    return;
  }
}

// The input is a header of four bytes, then moves of two bytes each, then the word's bits.
void compare_engines(std::string_view input) {
  const auto take = [&]() -> unsigned {
    const unsigned byte = input.empty() ? 0U : static_cast<unsigned char>(input[0]);
    input.remove_prefix(input.empty() ? 0 : 1);
    return byte;
  };
  oracle::Automaton automaton;
  const unsigned states = 1 + take() % 7;
  automaton.states = static_cast<int>(states);
  automaton.finals = {static_cast<int>(take() % states)};
  CompileOptions options;
  options.backend = Backend::interpreter;
  options.lower.isa = std::min(static_cast<runtime::Isa>(take() % 3), runtime::processor_isa());
  for (unsigned count = take() % 32; count > 0; --count) {
    const unsigned pair = take();
    const unsigned kind = take() % 6;
    automaton.moves.push_back({static_cast<int>(pair / 16 % states), "ab<ab>"[kind],
                               static_cast<int>(pair % 16 % states), kind < 3 ? 1 : -1});
  }
  std::string word;
  for (std::size_t at = 0; at < 8 * input.size() && at < 300; ++at) {
    word += "ab"[input[at / 8] >> (at % 8) & 1];
  }
  word.resize(word.size() - std::min<std::size_t>(word.size(), automaton.moves.size() % 8));
  const std::string verdict = oracle::verdict(automaton, word);
  const std::string lines = word + "\n" + word + "\n";
  const std::string digits = oracle::annotation(automaton, word, automaton.moves_left());
  for (const Engine engine : {Engine::dfa, Engine::lazy, Engine::bits}) {
    options.lower.engine = engine;
    Product product(automaton.text(), options);
    require(product.verdict(word) == verdict && product.verdict_in_chunks(word, 7) == verdict,
            "the verdict is the oracle's");
    require(product.annotation(word) == digits && product.check(word, digits) == verdict,
            "the annotation is the oracle's");
    require(
        product.verdicts().count_lines(runtime::as_bytes(lines)) == (verdict == "accept" ? 2U : 0U),
        "lines count");
  }
}

}  // namespace

const std::map<std::string, Target>& targets() {
  static const std::map<std::string, Target> all = {
      {"2nfa",
       [](std::string_view input) {
         read_as("2nfa", input);
       }},
      {"regex",
       [](std::string_view input) {
         read_as(std::string(pattern_format), input);
       }},
      {"jflap",
       [](std::string_view input) {
         read_as("jff", input);
       }},
      {"mata",
       [](std::string_view input) {
         read_as("mata", input);
       }},
      {"att",
       [](std::string_view input) {
         read_as("att", input);
       }},
      {"certificate", verify_certificate},
      {"engines", compare_engines},
  };
  return all;
}

}  // namespace boustro::fuzz
