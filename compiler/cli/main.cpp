// Declares the command line, and starts the command that it names.
#include <CLI/CLI.hpp>

#include "cli/commands.hpp"

namespace boustro::cli {
namespace {

// Groups of options, for the commands to combine.
class Options {
 public:
  Options(CLI::App& command, Arguments& arguments) : command_(command), arguments_(arguments) {}

  Options& source(const std::string& operands, const std::string& meaning) {
    const char* group = "Source";
    command_.add_option("operands", arguments_.operands, meaning)->option_text(operands);
    repeated("-e,--regex", arguments_.patterns, "Take this regular expression as the source")
        ->type_name("REGEX")
        ->group(group);
    command_
        .add_option("--from", arguments_.read.format,
                    "The source's format, if its content and extension do not tell")
        ->check(CLI::IsMember({"2nfa", "regex", "jff", "jflap", "mata", "att"}))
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
    choice("--construction", arguments_.compile.machine.two_way,
           {{"auto", std::nullopt}, {"one-way", false}, {"two-way", true}},
           "Which of the paper's constructions to use");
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
            {"machine", Engine::machine}},
           "Tables ahead of time, a cache of them, a bit-parallel update, or a search of B");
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

  CLI::App* operator->() { return &command_; }

 private:
  static constexpr const char* machine_group = "Machine";

  void format_options(const char* group) {
    ReadOptions& read = arguments_.read;
    command_
        .add_flag("--search", read.search,
                  "Patterns mean \"contains a match\", not \"matches whole\"")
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
        .add_flag("--split-commas", read.split_commas, "JFLAP: a label such as 0,1 is a choice")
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

class CommandLine {
 public:
  CommandLine() {
    app_.require_subcommand(1);
    app_.set_version_flag("--version", "boustro " BOUSTRO_VERSION);
    app_.footer(
        "Example:\n  boustro run third-from-end.2nfa --word abb\n\n`boustro COMMAND --help` "
        "describes a command.");
    add_word_commands();
    add_certificate_commands();
    add_compiler_commands();
    add_analysis_commands();
  }

  int run(int count, char** values) {
    try {
      app_.parse(count, values);
    } catch (const CLI::Success& success) {
      std::ostringstream text;
      app_.exit(success, text);
      runtime::print(text.str());
      return 0;
    } catch (const CLI::ParseError& error) {
      if (app_.get_subcommands().empty()) {
        const std::string cause = count > 1 ? "unknown command " + runtime::quoted_text(values[1])
                                            : "a command is missing";
        throw Error(cause + "; `boustro --help` lists the commands");
      }
      throw Error(std::string(error.what()) + "; see `boustro " +
                  app_.get_subcommands()[0]->get_name() + " --help`");
    }
    Session session(std::move(arguments_));
    return commands_.at(app_.get_subcommands()[0])(session);
  }

 private:
  Options add(const char* name, int (*command)(Session&), const char* summary,
              const std::string& example) {
    CLI::App* subcommand = app_.add_subcommand(name, summary);
    subcommand->footer("Example:\n  boustro " + std::string(name) + " " + example);
    commands_[subcommand] = command;
    return {*subcommand, arguments_};
  }

  void add_word_commands() {
    runtime::ToolOptions& tool = arguments_.tool;
    add("run", cli::run, "Print accept, reject or invalid for each word",
        "third-from-end.2nfa --word abb --word bab")
        .words();
    Options options = add("filter", filter, "Print the lines that are in the language",
                          "-c --search -e 'red (?!wine)' notes.txt");
    options.words();
    options->add_flag("-v,--invert-match", tool.invert, "Select the lines in the complement");
    options->add_flag("-c,--count", tool.count, "Print only how many lines are selected");
    options->add_flag("-n,--line-number", tool.line_numbers, "Print each line's number");
    options->add_flag("-q,--quiet", tool.quiet,
                      "Print nothing, and stop at the first selected line");
    options->add_flag_callback(
        "-H,--with-filename", [&] { tool.file_names = true; }, "Print each line's file");
    options->add_flag_callback(
        "--no-filename", [&] { tool.file_names = false; }, "Print no file names");
    add("annotate", annotate, "Print each word with its annotation",
        "third-from-end.2nfa --word abb")
        .words();
    add("check", check, "Print B's answer for each WORD<tab>BITS line",
        "third-from-end.2nfa annotated.txt")
        .words();
  }

  void add_certificate_commands() {
    Options options =
        add("certify", certify, "Print the verdict on a whole file, and write its certificate",
            "csv.2nfa data.csv -o data.cert");
    options.source("SOURCE FILE", "The automaton and the word")
        .backend()
        .output("The certificate")
        ->required();
    Options verifier =
        add("verify", verify, "Print the verdict on a whole file, if its certificate holds",
            "csv.2nfa data.csv data.cert --shard 2/8");
    verifier.source("SOURCE FILE CERT", "The automaton, the word and the certificate").backend();
    verifier
        ->add_option("--shard", arguments_.tool.shard,
                     "Check only share K of N; the verdict stands when all pass")
        ->type_name("K/N");
  }

  void add_compiler_commands() {
    Options options =
        add("compile", compile, "Write an executable, a C++ header, LLVM IR or an object",
            "csv.2nfa --emit cpp --name csv -o csv.hpp");
    options.source("SOURCE", "The automaton")
        .engine()
        .max_states(arguments_.compile.lower.max_machine_states);
    options.output("The file to write")->required();
    options.format("--emit", {"exe", "cpp", "llvm", "obj"},
                   "What to write (default exe); obj comes with a C header");
    options
        ->add_option("--name", arguments_.name,
                     "The namespace or prefix (default: from the output's name)")
        ->type_name("NAME");

    Options printer = add("machine", machine, "Print the self-verifying machine B",
                          "ends-in-a.2nfa --emit 1la --complement");
    printer.source("SOURCE", "The automaton")
        .construction()
        .max_states(arguments_.compile.lower.max_machine_states);
    printer.output("The file to write (default: standard output)");
    printer.format("--emit", {"program", "2nfa", "1la"},
                   "As a program (default), a 2NFA with common guess, or 1-limited");

    Options converter = add("convert", convert, "Write the automaton in another format, or draw it",
                            "kozen.2nfa --to svg -o kozen.svg");
    converter.source("SOURCE", "The automaton")
        .complement()
        .output("The file to write (default: standard output)");
    converter
        .format("--to", {"2nfa", "normal", "dot", "svg", "jff", "mata", "att"},
                "The format; jff, mata and att are for one-way sources")
        ->required();
  }

  void add_analysis_commands() {
    Options options =
        add("info", info, "Print sizes, and which engine runs and why", "csv.2nfa --json");
    options.source("SOURCE", "The automaton").engine().max_states(arguments_.counted_states);
    options->add_flag("--json", arguments_.json, "Print JSON");

    Options explainer = add("explain", explain, "Show an accepting path, or why there is none",
                            "third-from-end.2nfa --word abb --svg path.svg");
    explainer.source("SOURCE", "The automaton").construction();
    explainer.repeated("--word", arguments_.tool.words, "The word")->type_name("W")->required();
    CLI::Option* svg = explainer->add_option("--svg", arguments_.svg, "Also draw the head's path")
                           ->type_name("FILE");
    explainer->add_flag("--machine", arguments_.follow_machine, "Follow a path of B instead")
        ->excludes(svg);

    add("equiv", equiv, "Print `equivalent`, or a shortest word that tells two sources apart",
        "third-from-end.2nfa -e '[ab]*a[ab]{2}'")
        .source("A B", "The two automata")
        .complement();
  }

  CLI::App app_{"Boustro compiles two-way nondeterministic finite automata to native recognizers.",
                "boustro"};
  Arguments arguments_;
  std::map<const CLI::App*, int (*)(Session&)> commands_;
};

}  // namespace
}  // namespace boustro::cli

int main(int count, char** values) {
  boustro::runtime::handle_signals();
  return boustro::runtime::report_errors(
      [&] { return boustro::cli::CommandLine().run(count, values); });
}
