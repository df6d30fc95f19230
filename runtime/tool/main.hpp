// Starts the command that a compiled executable was given.
#pragma once

#include <string>

#include "runtime/tool/annotate.hpp"
#include "runtime/tool/arguments.hpp"
#include "runtime/tool/certify.hpp"
#include "runtime/tool/classify.hpp"
#include "runtime/tool/filter.hpp"
#include "runtime/tool/longest.hpp"
#include "runtime/tool/run.hpp"
#include "runtime/tool/verify.hpp"

namespace boustro::runtime {

struct Executable {
  const VerdictKernels& verdicts;
  const VerdictKernels& rules;
  const AnnotationKernels& annotations;
  const Instance& prefixes;
  Subject subject;
  bool complement;  // the plans are the source's own, and the commands swap their verdicts
  std::string_view usage;
};

inline int verify_own(const Executable& self, const ToolOptions& options) {
  Certificate certificate(options.files.at(1));
  if (!(certificate.subject() == self.subject)) {
    certificate.check_intact();
    throw certificate.problem(
        "is for another automaton or construction; `boustro verify` also takes one for an "
        "equivalent automaton");
  }
  return VerifyCommand(self.annotations, certificate, options)();
}

inline int run_command(const Executable& self, const std::string& command,
                       const ToolOptions& options) {
  if (command == "run") {
    return RunCommand(self.verdicts, options)();
  }
  if (command == "filter") {
    return FilterCommand(self.verdicts, options)();
  }
  if (command == "classify") {
    return options.longest ? LongestCommand(self.prefixes, options)()
                           : ClassifyCommand(self.rules, options)();
  }
  const bool annotates =
      command == "annotate" || command == "check" || command == "certify" || command == "verify";
  if (annotates && self.annotations.plan()->block == 0) {
    throw Failure(
        "this program has no annotations, as its pattern's automaton is too large; a larger "
        "--max-memory for `boustro compile` may give it them");
  }
  if (command == "annotate") {
    return AnnotateCommand(self.annotations, options)();
  }
  if (command == "check") {
    return CheckCommand(self.annotations, options)();
  }
  if ((command == "certify" || command == "verify") &&
      uses(*self.annotations.plan(), Part::closed_sets)) {
    throw no_compact_certificates();
  }
  if (command == "certify" && options.files.size() == 1 && !options.output.empty()) {
    return certify(self.annotations, self.subject, options);
  }
  if (command == "verify" && options.files.size() == 2) {
    return verify_own(self, options);
  }
  if (command == "help") {
    print(self.usage);
    return 0;
  }
  const bool known = command == "certify" || command == "verify";
  const std::string cause =
      known ? "wrong arguments for " + command : "unknown command " + quoted_text(command);
  throw Failure((command.empty() ? "a command is missing" : cause) + "\n\n" +
                std::string(self.usage));
}

inline int executable_main(const Executable& self, int count, char** values) {
  handle_signals();
  return report_errors([&] {
    ToolOptions options;
    const std::string command = Arguments(count, values).parse(options);
    options.swap = options.swap != self.complement;
    return run_command(self, command, options);
  });
}

}  // namespace boustro::runtime
