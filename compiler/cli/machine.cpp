// The `machine` command.
#include "cli/commands.hpp"
#include "driver/machine_text.hpp"

namespace boustro::cli {

int machine(Session& session) {
  const Arguments& arguments = session.arguments();
  const NamedSource source = session.take_source();
  session.expect_operands(0, "");
  session.warn_about(source);
  session.emit(machine_text(source.source, arguments.emit, arguments.compile, session.budget()));
  return 0;
}

}  // namespace boustro::cli
