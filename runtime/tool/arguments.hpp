// The command line of a compiled executable, which has the standard library alone.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include "runtime/io/failure.hpp"
#include "runtime/tool/grep_flags.hpp"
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
        parse_option(argument, options);
      }
    }
    // To `filter`, as to grep, -h is --no-filename.
    if (options.files.empty() || options.files.front() != "filter") {
      wants_help_ =
          wants_help_ || std::any_of(given_.begin(), given_.end(),
                                     [](const auto& option) { return option.first == "-h"; });
    }
    if (wants_help_ || options.files.empty()) {
      return wants_help_ ? "help" : "";
    }
    std::string command = options.files.front();
    options.files.erase(options.files.begin());
    for (const auto& [name, option] : given_) {
      if (!option->is_for(command)) {
        report("warning: `" + printable(command) + "` ignores " + name);
      }
    }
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

  // Takes the first option of an argument such as --word=ab, -m5 or -vc.
  void parse_option(const std::string& argument, ToolOptions& options) {
    const bool is_long = argument[1] == '-';
    const std::string name = argument.substr(0, is_long ? argument.find('=') : 2);
    const ToolOption* const option = find(name);
    const bool takes_value = option != nullptr && !option->value.empty();
    if (name.size() < argument.size() && is_long && !takes_value) {
      throw Failure(name + " takes no value");
    }
    if (name.size() < argument.size()) {
      rest_.push_back((takes_value ? "" : "-") + argument.substr(name.size() + (is_long ? 1 : 0)));
    }
    if (option != nullptr) {
      option->set(options, takes_value ? take(name) : "");
      given_.emplace_back(name, option);
    }
    options.swap = options.swap || name == "--complement";
    wants_help_ = wants_help_ || name == "--help";
  }

  // Null for the options that are not in the table.
  static const ToolOption* find(const std::string& name) {
    for (const ToolOption& option : tool_options) {
      if (option.has_flag(name)) {
        return &option;
      }
    }
    if (name != "--complement" && name != "--help") {
      throw Failure("unknown option " + printable(name) + "; --help lists the options" +
                    advice_on(name));
    }
    return nullptr;
  }

  std::vector<std::string> rest_;
  std::vector<std::pair<std::string, const ToolOption*>> given_;
  bool wants_help_ = false;
};

}  // namespace boustro::runtime
