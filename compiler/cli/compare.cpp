// The `equiv` and `subset` commands.
#include <fmt/core.h>

#include "analysis/comparison.hpp"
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

int compare(Session& session, Claim claim) {
  const bool complement = session.arguments().compile.complement;
  const bool is_equiv = claim == Claim::equal;
  const auto [first, second] = session.take_two_sources();
  session.expect_operands(0, "");
  const Slices first_normal = session.slices(first);
  const Slices second_normal = session.slices(second);
  const auto show = [&](const std::string& reach) {
    session.progress().describe(reach);
  };
  const std::optional<Difference> difference =
      find_difference(first_normal, second_normal, {claim, complement, show}, session.budget());
  if (!difference) {
    session.emit(is_equiv ? "equivalent\n" : "subset\n");
    if (is_equiv && !same_alphabet(first_normal[0].alphabet, second_normal[0].alphabet)) {
      runtime::report(fmt::format("note: the alphabets differ, so the {} do",
                                  complement ? "languages may" : "complements"));
    }
    return 0;
  }
  // The word stands alone on standard output, for scripts.
  const std::string& word = difference->word;
  session.emit(runtime::printable(word) + "\n");
  runtime::report(
      fmt::format("not {}: on {}, {} {} and {} {}", is_equiv ? "equivalent" : "a subset",
                  word.empty() ? "the empty word" : runtime::quoted_text(word),
                  runtime::printable(first.name), describe(difference->first, complement),
                  runtime::printable(second.name), describe(difference->second, complement)));
  return 1;
}

}  // namespace

int equiv(Session& session) {
  return compare(session, Claim::equal);
}

int subset(Session& session) {
  return compare(session, Claim::subset);
}

}  // namespace boustro::cli
