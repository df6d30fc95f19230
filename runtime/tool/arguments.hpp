// The command line of a compiled executable, which has the standard library alone.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "runtime/io/failure.hpp"
#include "runtime/tool/options.hpp"

namespace boustro::runtime {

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
        const std::string name = split_off_value(argument);
        if (argument.find('=') == name.size() && flag(name, options) != nullptr) {
          throw Failure(name + " takes no value");
        }
        parse_option(name, options);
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
      const bool more_flags = !is_long && argument[1] != 'o' && argument[1] != 'm';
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
        {{"--all"}, &options.all_rules},     {{"--longest"}, &options.longest},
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
    } else if (name == "-l" || name == "--files-with-matches") {
      options.lists_files = true;
    } else if (name == "-L" || name == "--files-without-match") {
      options.lists_files = false;
    } else if (name == "-m" || name == "--max-count") {
      options.set_most_selected(take(name));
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

// One parser serves all commands, so it takes options that some of them ignore.
inline void warn_of_idle_options(const std::string& command, const ToolOptions& options) {
  const auto warn_if = [&](bool is_idle, const std::string& names) {
    if (is_idle) {
      report("warning: `" + command + "` ignores " + names);
    }
  };
  const bool filters =
      options.invert || options.line_numbers || options.quiet || options.file_names.has_value();
  const bool is_classify = command == "classify";
  warn_if((filters || options.count) && command != "filter" && !is_classify,
          "-v, -c, -n, -q and -H");
  warn_if(filters && is_classify, "-v, -n, -q and -H");
  warn_if((options.lists_files || options.most_selected) && command != "filter", "-l, -L and -m");
  warn_if(options.all_rules && !is_classify, "--all");
  warn_if(options.longest && !is_classify, "--longest");
  warn_if(!options.shard.empty() && command != "verify", "--shard");
  warn_if(!options.output.empty() && command != "certify", "-o");
  warn_if(!options.words.empty() && (command == "certify" || command == "verify"), "--word");
}

}  // namespace boustro::runtime
