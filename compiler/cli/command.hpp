// One command of the command line, with the options that the two tables give it. It is all in the
// header, as each file that includes CLI11 is slow to build.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/arguments.hpp"
#include "formats/load.hpp"
#include "regex/dialect.hpp"

namespace boustro::cli {

class Command {
 public:
  // `operands` and `meaning` are for the help. `scopes` say which options of compiling it takes.
  Command(CLI::App& command, Arguments& arguments, const std::string& operands,
          const std::string& meaning, unsigned scopes)
      : command_(command), arguments_(arguments) {
    // CLI11 gets no operands but those that look like numbers, such as -1.
    const auto refuse = [](const std::vector<std::string>& words) {
      throw Error("unknown option " + runtime::printable(words[0]) +
                  "; write -- before a file of that name");
    };
    command_.add_option_function<std::vector<std::string>>("operands", refuse, meaning)
        ->option_text(operands);
    // As in grep, -h is an option of `filter`.
    if (command_.get_name() == "filter") {
      command_.set_help_flag("--help", "Print this help message and exit");
    }
    add_tool_options();
    add_source_options();
    for_each_option(arguments_.compile, [&](auto& field, const OptionRow& row) {
      if ((row.scope & scopes) != 0) {
        add(field, row)->group("Machine");
      }
    });
  }

  CLI::App* operator->() { return &command_; }
  CLI::Option* operator[](const std::string& flag) { return command_.get_option(flag); }

  void format(const std::string& flag, const std::vector<std::string>& values,
              const std::string& help) {
    command_.add_option(flag, arguments_.emit, help)->check(CLI::IsMember(values))->type_name("");
  }

  void number(const std::string& flags, std::size_t& target, const std::string& help) {
    command_.add_option(flags, target, help)->check(at_least(0))->type_name("N");
  }

 private:
  static CLI::Validator at_least(std::size_t least) {
    const auto objection = [least](const std::string& text) {
      const std::optional<std::uint64_t> number = runtime::parse_number(text);
      return number && *number >= least ? "" : "needs a number from " + std::to_string(least);
    };
    return {objection, ""};
  }

  // Each value is passed on as it comes, or CLI11 would take [a,b] for a list.
  CLI::Option* on_each(std::string_view flags, std::string_view value, std::string_view help,
                       const std::function<void(const std::string&)>& take) {
    if (value.empty()) {
      return command_.add_flag_callback(
          std::string(flags), [take] { take(""); }, std::string(help));
    }
    return command_.add_option_function<std::string>(std::string(flags), take, std::string(help))
        ->type_name(std::string(value))
        ->trigger_on_parse();
  }

  CLI::Option* add(bool& field, const OptionRow& row) {
    return command_.add_flag(std::string(row.flags), field, std::string(row.help));
  }

  template <class Field>
  CLI::Option* add(Field& field, const OptionRow& row) {
    const auto set = [&field, row](const std::string& text) {
      parse_option(field, row, text);
    };
    if constexpr (std::is_same_v<Field, std::vector<std::string>>) {
      return on_each(row.flags, row.value, row.help, set);
    }
    CLI::Option* option = command_.add_option_function<std::string>(std::string(row.flags), set,
                                                                    std::string(row.help));
    if (row.value.find('|') != std::string_view::npos) {
      return option->check(CLI::IsMember(split_at('|', row.value)))->type_name("");
    }
    if (row.value == "SIZE") {
      option->transform(CLI::AsSizeValue(false).description(""));
    } else if (std::is_integral_v<Field>) {
      option->check(at_least(1));
    }
    return option->type_name(std::string(row.value));
  }

  void add_tool_options() {
    for (const runtime::ToolOption& row : runtime::tool_options) {
      if (row.is_for(command_.get_name())) {
        on_each(row.flags, row.value, row.help,
                [&tool = arguments_.tool, &row](const std::string& text) { row.set(tool, text); });
      }
    }
  }

  void add_source_options() {
    const auto add_rules = [&rules = arguments_.rules](bool is_file) {
      return [&rules, is_file](const std::string& text) {
        rules.push_back({text, is_file});
      };
    };
    command_.option_defaults()->group("Source");
    on_each("-e,--regex", "REGEX", "Take this regular expression as the source; several are a set",
            add_rules(false));
    on_each("-f,--file", "FILE", "Take a rule from each line of this file; may repeat",
            add_rules(true));
    command_.add_flag("-x,--line-regexp", arguments_.line_regexp,
                      "Patterns match whole (the default), even with --search or -w");
    for_each_option(arguments_.read, [&](auto& field, const OptionRow& row) {
      if (!row.flags.empty()) {
        add(field, row);
      }
    });
    command_.get_option("--from")->check(CLI::IsMember(format_names()));
    command_.get_option("--dialect")->check(CLI::IsMember(regex::dialect_names()));
    command_.add_flag("--no-warnings", arguments_.no_warnings,
                      "Print no warnings about the source");
    command_.option_defaults()->group("Options");
  }

  CLI::App& command_;
  Arguments& arguments_;
};

}  // namespace boustro::cli
