// The command line of a compiled executable, which has the standard library alone.
#pragma once

#include <string>
#include <vector>

#include "runtime/tool/annotate.hpp"
#include "runtime/tool/certify.hpp"
#include "runtime/tool/filter.hpp"
#include "runtime/tool/run.hpp"
#include "runtime/tool/verify.hpp"

namespace boustro::runtime {

struct Executable {
  const VerdictKernels& verdicts;
  const AnnotationKernels& annotations;
  Subject subject;
  bool complement;  // the tables are the source's own, and the commands swap their verdicts
  std::string_view usage;
};

class Arguments {
 public:
  Arguments(int count, char** values) : rest_(values + 1, values + count) {
    std::reverse(rest_.begin(), rest_.end());
  }

  // Returns the command. The other operands become options.files.
  std::string parse(ToolOptions& options) {
    for (bool only_operands = false; !rest_.empty();) {
      const std::string argument = take("");
      if (only_operands || argument.size() < 2 || argument[0] != '-') {
        options.files.push_back(argument);
      } else if (argument == "--") {
        only_operands = true;
      } else {
        parse_option(split_off_value(argument), options);
      }
    }
    if (wants_help_ || options.files.empty()) {
      return wants_help_ ? "help" : "";
    }
    std::string command = options.files.front();
    options.files.erase(options.files.begin());
    return command;
  }

 private:
  std::string take(const std::string& option) {
    if (rest_.empty()) {
      throw Failure(option + " needs a value");
    }
    std::string value = std::move(rest_.back());
    rest_.pop_back();
    return value;
  }

  // Turns --word=ab into --word ab, and -vc into -v -c.
  std::string split_off_value(const std::string& argument) {
    const bool is_long = argument[1] == '-';
    const size_t end = is_long ? argument.find('=') : 2;
    if (end < argument.size()) {
      const bool more_flags = !is_long && argument[1] != 'o';
      rest_.push_back((more_flags ? "-" : "") + argument.substr(is_long ? end + 1 : end));
    }
    return argument.substr(0, end);
  }

  bool* flag(const std::string& name, ToolOptions& options) {
    const std::pair<std::array<std::string_view, 2>, bool*> flags[] = {
        {{"--whole"}, &options.whole},       {{"--raw"}, &options.raw},
        {{"--complement"}, &options.swap},   {{"-v", "--invert-match"}, &options.invert},
        {{"-c", "--count"}, &options.count}, {{"-n", "--line-number"}, &options.line_numbers},
        {{"-q", "--quiet"}, &options.quiet}, {{"-h", "--help"}, &wants_help_},
    };
    for (const auto& [names, value] : flags) {
      if (name == names[0] || name == names[1]) {
        return value;
      }
    }
    return nullptr;
  }

  void parse_option(const std::string& name, ToolOptions& options) {
    if (bool* value = flag(name, options)) {
      *value = true;
    } else if (name == "-H" || name == "--with-filename" || name == "--no-filename") {
      options.file_names = name != "--no-filename";
    } else if (name == "--word") {
      options.words.push_back(take(name));
    } else if (name == "-o" || name == "--output") {
      options.output = take(name);
    } else if (name == "--shard") {
      options.shard = take(name);
    } else if (name == "--threads") {
      options.threads = parse_number(take(name)).value_or(0);
      if (options.threads == 0) {
        throw Failure("--threads takes a number from 1");
      }
    } else {
      throw Failure("unknown option " + printable(name) + "; --help lists the options");
    }
  }

  std::vector<std::string> rest_;
  bool wants_help_ = false;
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
  if (command == "annotate") {
    return AnnotateCommand(self.annotations, options)();
  }
  if (command == "check") {
    return CheckCommand(self.annotations, options)();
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
