// Files of words: the commands agree with each other, and with one call for each line.
#include <deque>

#include "runtime/tool/annotate.hpp"
#include "runtime/tool/filter.hpp"
#include "runtime/tool/run.hpp"
#include "tests/fuzz/harness.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/product.hpp"

namespace boustro::fuzz {
namespace {

using testing::Product;

// Each kind of alphabet, in each engine.
Product& product_for(unsigned choice) {
  static std::deque<Product> products = [] {
    std::deque<Product> all;
    for (const std::string alphabet : {"bytes", "[ab\\t]", "a b é 𝄞", "a b ab open"}) {
      for (const Engine engine : {Engine::dfa, Engine::lazy, Engine::bits}) {
        all.emplace_back(
            "alphabet " + alphabet + "\nstart p\nfinal r\np any -> p R\np > -> q L\nq a -> r R",
            testing::with(engine));
      }
    }
    return all;
  }();
  return products[choice % products.size()];
}

template <class Command, class Kernels>
std::string output_of(const Kernels& kernels, runtime::ToolOptions options, std::string_view text) {
  const MemoryFile input(text);
  const MemoryFile output;
  options.files = {input.path()};
  output.capture([&] { Command(kernels, options)(); });
  return output.contents();
}

// Any line may come first in the file that `annotate` gets.
bool may_start_a_mark(unsigned char byte) {
  return byte == 0xEF || byte >= 0xFE;
}

struct Expected {
  std::string verdicts;
  std::string valid_verdicts;
  std::string valid_lines;
  std::string selected;
};

Expected line_by_line(Product& product, const runtime::ToolOptions& options,
                      std::string_view text) {
  Expected expected;
  while (!text.empty()) {
    const bool has_lf = text.find('\n') != std::string_view::npos;
    const std::string line(take_line(text));
    const bool has_crlf = has_lf && !options.raw && line.ends_with('\r');
    const std::string verdict = product.verdict(line.substr(0, line.size() - (has_crlf ? 1 : 0)));
    expected.verdicts += verdict + "\n";
    expected.valid_verdicts += verdict != "invalid" ? verdict + "\n" : "";
    expected.valid_lines += verdict != "invalid" ? line + (has_lf ? "\n" : "") : "";
    expected.selected += verdict == (options.invert ? "reject" : "accept") ? line + "\n" : "";
  }
  return expected;
}

}  // namespace

// The input is a byte that picks the automaton, a byte of options, and the file.
void read_words(std::string_view input) {
  Product& product = product_for(take_byte(input));
  const unsigned flags = take_byte(input);
  runtime::ToolOptions options;
  options.raw = (flags & 1) != 0;
  options.invert = (flags & 2) != 0;
  options.whole = (flags & 4) != 0;
  const std::string verdicts = output_of<runtime::RunCommand>(product.verdicts(), options, input);
  const std::string selected =
      output_of<runtime::FilterCommand>(product.verdicts(), options, input);
  output_of<runtime::CheckCommand>(product.annotations(), options, input);
  if (options.whole) {
    return require(verdicts == product.verdict(input) + "\n", "the verdict on the whole file");
  }
  if (!options.raw && std::ranges::any_of(input, may_start_a_mark)) {
    return;
  }
  const Expected expected = line_by_line(product, options, input);
  require(verdicts == expected.verdicts, "a verdict for each line");
  require(selected == expected.selected, "the selected lines");
  const std::string annotated =
      output_of<runtime::AnnotateCommand>(product.annotations(), options, expected.valid_lines);
  require(output_of<runtime::CheckCommand>(product.annotations(), options, annotated) ==
              expected.valid_verdicts,
          "`check` takes what `annotate` prints");
}

}  // namespace boustro::fuzz
