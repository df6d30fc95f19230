// The `words` command.
#include "analysis/enumeration.hpp"
#include "cli/commands.hpp"

namespace boustro::cli {

int words(Session& session) {
  const Arguments& arguments = session.arguments();
  const NamedSource source = session.take_source();
  session.expect_operands(0, "");
  session.warn_about(source);
  const auto print = [&](const std::string& word) {
    session.progress().interrupt([&] { runtime::print(runtime::printable(word) + "\n"); });
  };
  const std::size_t count = for_each_word(session.automaton(source), arguments.compile.complement,
                                          arguments.word_limits, print, session.budget());
  return count > 0 ? 0 : 1;
}

}  // namespace boustro::cli
