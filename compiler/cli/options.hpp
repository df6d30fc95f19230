// Groups of options, for the commands to combine. It is all in the header, as each file that
// includes CLI11 is slow to build.
#pragma once

#include <CLI/CLI.hpp>

#include "cli/arguments.hpp"
#include "formats/load.hpp"

namespace boustro::cli {

class Options {
 public:
  Options(CLI::App& command, Arguments& arguments) : command_(command), arguments_(arguments) {}

  Options& source(const std::string& operands, const std::string& meaning) {
    const char* group = "Source";
    // For the help. CLI11 gets no operands but those that look like numbers, such as -1.
    command_
        .add_option_function<std::vector<std::string>>(
            "operands",
            [](const std::vector<std::string>& words) {
              throw Error("unknown option " + runtime::printable(words[0]) +
                          "; write -- before a file of that name");
            },
            meaning)
        ->option_text(operands);
    rules("-e,--regex", false, "Take this regular expression as the source; several are a set")
        ->type_name("REGEX")
        ->group(group);
    rules("-f,--file", true, "Take a rule from each line of this file; may repeat")
        ->type_name("FILE")
        ->group(group);
    grep_options(group);
    command_
        .add_option("--from", arguments_.read.format,
                    "The source's format, if its content and extension do not tell")
        ->check(CLI::IsMember(format_names()))
        ->type_name("")
        ->group(group);
    format_options(group);
    repeated("--alphabet", arguments_.read.alphabet,
             "Add letters to the alphabet, such as [a-z] or bytes")
        ->type_name("LETTERS")
        ->group(group);
    command_
        .add_option("--max-memory", arguments_.read.max_memory,
                    "Memory for compiling, such as 512M (default 1G)")
        ->transform(CLI::AsSizeValue(false).description(""))
        ->type_name("SIZE")
        ->group(group);
    command_
        .add_flag("--no-warnings", arguments_.no_warnings, "Print no warnings about the source")
        ->group(group);
    return *this;
  }

  Options& complement() {
    command_.add_flag("--complement", arguments_.complement, "Swap accept and reject")
        ->group(machine_group);
    return *this;
  }

  Options& construction() {
    complement();
    choice("--construction", arguments_.compile.machine.construction,
           {{"auto", Construction::automatic},
            {"one-way", Construction::one_way},
            {"two-way", Construction::two_way},
            {"compact", Construction::compact}},
           "One of the paper's constructions, or the compact one, whose B is far smaller");
    command_
        .add_option("--guess-bits", arguments_.compile.machine.guess_bits,
                    "How many bits the compact construction guesses for each letter (default 1)")
        ->check(positive())
        ->type_name("K")
        ->group(machine_group);
    command_
        .add_flag("--halting", arguments_.compile.machine.halting,
                  "Use the clocked variant of B, in which every path ends")
        ->group(machine_group);
    return *this;
  }

  Options& max_states(std::size_t& limit) {
    command_
        .add_option("--max-states", limit,
                    "The most states of B to list (default " + std::to_string(limit) + ")")
        ->check(positive())
        ->type_name("N")
        ->group(machine_group);
    return *this;
  }

  Options& engine() {
    using runtime::Engine;
    choice("--engine", arguments_.compile.lower.engine,
           {{"auto", std::nullopt},
            {"dfa", Engine::dfa},
            {"lazy", Engine::lazy},
            {"bits", Engine::bits},
            {"sparse", Engine::sparse},
            {"walk", Engine::walk},
            {"machine", Engine::machine}},
           "Tables ahead of time, a cache of them, a bit-parallel update, a cache of "
           "lists of states, a walk of the source, or a search of B");
    return construction();
  }

  Options& backend() {
    choice("--backend", arguments_.compile.backend,
           {{"auto", Backend::automatic},
            {"jit", Backend::jit},
            {"interpreter", Backend::interpreter}},
           "How the tables run; auto compiles once the input is long enough to pay for it");
    command_
        .add_option("--threads", arguments_.tool.threads,
                    "The most threads to use (default: all cores, on large input)")
        ->check(positive())
        ->type_name("N")
        ->group(machine_group);
    return engine().max_states(arguments_.compile.lower.max_machine_states);
  }

  Options& words() {
    const char* group = "Words";
    repeated("--word", arguments_.tool.words, "Take this word; may repeat")
        ->type_name("W")
        ->group(group);
    command_
        .add_flag("--whole", arguments_.tool.whole,
                  "Take each file as one word, not one word a line")
        ->group(group);
    command_.add_flag("--raw", arguments_.tool.raw, "Keep CRs and byte-order marks in the words")
        ->group(group);
    return source("SOURCE [FILE]", "The automaton, then files of words (default: standard input)")
        .backend();
  }

  CLI::Option* output(const std::string& meaning) {
    return command_.add_option("-o,--output", arguments_.tool.output, meaning)->type_name("FILE");
  }

  CLI::Option* format(const std::string& name, const std::vector<std::string>& values,
                      const std::string& meaning) {
    return command_.add_option(name, arguments_.emit, meaning)
        ->check(CLI::IsMember(values))
        ->type_name("");
  }

  CLI::Option* repeated(const std::string& name, std::vector<std::string>& values,
                        const std::string& meaning) {
    // One value at a time, or CLI11 would take [a,b] for a list.
    const auto add = [&values](const std::string& value) {
      values.push_back(value);
    };
    return command_.add_option_function<std::string>(name, add, meaning)->trigger_on_parse();
  }

  void number(const std::string& name, std::size_t& target, const std::string& meaning) {
    const auto is_number = [](const std::string& text) {
      return runtime::parse_number(text) ? "" : "needs a number from 0";
    };
    command_.add_option(name, target, meaning)
        ->check(CLI::Validator(is_number, ""))
        ->type_name("N");
  }

  CLI::App* operator->() { return &command_; }

 private:
  static constexpr const char* machine_group = "Machine";

  CLI::Option* rules(const std::string& name, bool is_file, const std::string& meaning) {
    const auto add = [&all = arguments_.rules, is_file](const std::string& value) {
      all.push_back({value, is_file});
    };
    return command_.add_option_function<std::string>(name, add, meaning)->trigger_on_parse();
  }

  void grep_options(const char* group) {
    ReadOptions& read = arguments_.read;
    command_.add_flag("-i,--ignore-case", read.ignore_case, "Patterns ignore case")->group(group);
    command_.add_flag("-F,--fixed-strings", read.fixed_strings, "Patterns are plain text")
        ->group(group);
    command_
        .add_flag("-w,--word-regexp", read.word_regexp,
                  "Search for matches that no letter, digit or _ touches")
        ->group(group);
    command_
        .add_flag("-x,--line-regexp", arguments_.line_regexp,
                  "Patterns match whole (the default), even with --search or -w")
        ->group(group);
  }

  void format_options(const char* group) {
    ReadOptions& read = arguments_.read;
    command_
        .add_flag("--search", read.search,
                  "Patterns mean \"contains a match\", not \"matches whole\"")
        ->group(group);
    command_.add_option("--dialect", read.dialect, "Whose patterns these are (default re2)")
        ->check(CLI::IsMember(regex::dialect_names()))
        ->type_name("")
        ->group(group);
    repeated("--and", read.and_also, "The word must also match this; may repeat")
        ->type_name("REGEX")
        ->group(group);
    repeated("--and-not", read.and_not, "The word must not match this; may repeat")
        ->type_name("REGEX")
        ->group(group);
    command_
        .add_flag("--bytes", read.bytes,
                  "Patterns are bytes, not UTF-8; Mata and AT&T symbols are byte values")
        ->group(group);
    command_
        .add_flag("--split-commas", read.split_commas,
                  "JFLAP and DOT: a label such as 0,1 is a choice")
        ->group(group);
    command_
        .add_option("--index", read.index, "Mata: which of the file's automata to read, from 1")
        ->check(positive())
        ->type_name("N")
        ->group(group);
    command_
        .add_option("--fourth-column", read.fourth_column, "AT&T: what the fourth column holds")
        ->check(CLI::IsMember({"direction", "weight", "output"}))
        ->type_name("")
        ->group(group);
    command_
        .add_option("--epsilon", read.epsilon,
                    "AT&T and DOT: the symbol of the empty move, or none")
        ->type_name("SYMBOL")
        ->group(group);
    command_.add_option("--rule", read.rule, "ABNF: the rule to read (default: the first)")
        ->type_name("NAME")
        ->group(group);
  }

  static CLI::Validator positive() {
    return {[](const std::string& text) {
              return runtime::parse_number(text).value_or(0) > 0 ? "" : "needs a number from 1";
            },
            ""};
  }

  template <class T>
  void choice(const std::string& name, T& target,
              const std::vector<std::pair<std::string, T>>& values, const std::string& meaning) {
    std::vector<std::string> names;
    names.reserve(values.size());
    for (const auto& value : values) {
      names.push_back(value.first);
    }
    const auto set = [&target, values](const std::string& chosen) {
      target = std::ranges::find(values, chosen, &std::pair<std::string, T>::first)->second;
    };
    command_.add_option_function<std::string>(name, set, meaning)
        ->check(CLI::IsMember(names))
        ->type_name("")
        ->group(machine_group);
  }

  CLI::App& command_;
  Arguments& arguments_;
};

}  // namespace boustro::cli
