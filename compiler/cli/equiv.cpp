// The `equiv` command.
#include <fmt/core.h>

#include "analysis/equivalence.hpp"
#include "cli/commands.hpp"

namespace boustro::cli {
namespace {

std::string describe(runtime::Verdict verdict, bool swap) {
  if (verdict == runtime::Verdict::invalid) {
    return "lacks one of its letters";
  }
  return runtime::swapped_if(swap, verdict) == runtime::Verdict::accept ? "accepts it"
                                                                        : "rejects it";
}

}  // namespace

int equiv(Session& session) {
  const bool complement = session.arguments().complement;
  const auto [first, second] = session.take_two_sources();
  session.expect_operands(0, "");
  const NormalForm first_normal = session.normalize(first);
  const NormalForm second_normal = session.normalize(second);
  const std::optional<Difference> difference =
      find_difference(first_normal, second_normal, complement, session.budget());
  if (!difference) {
    session.emit("equivalent\n");
    if (!same_alphabet(first_normal.alphabet, second_normal.alphabet)) {
      runtime::report(fmt::format("note: the alphabets differ, so the {} do",
                                  complement ? "languages may" : "complements"));
    }
    return 0;
  }
  // The word stands alone on standard output, for scripts.
  const std::string word = difference->alphabet.spell(difference->word);
  session.emit(runtime::printable(word) + "\n");
  runtime::report(
      fmt::format("not equivalent: on {}, {} {} and {} {}",
                  word.empty() ? "the empty word" : runtime::quoted_text(word),
                  runtime::printable(first.name), describe(difference->first, complement),
                  runtime::printable(second.name), describe(difference->second, complement)));
  return 1;
}

}  // namespace boustro::cli
