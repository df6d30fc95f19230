// Declares the command line, and starts the command that it names.
#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "driver/conversion.hpp"

namespace boustro::cli {
namespace {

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
    add_convert_command();
    add_analysis_commands();
    add_language_commands();
  }

  int run(int count, char** values) {
    try {
      app_.parse(words_in_reverse(count, values));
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

  bool takes_value(const std::string& command, const std::string& name) const {
    return std::ranges::any_of(commands_, [&](const auto& entry) {
      const CLI::Option* option =
          name.starts_with('-') ? entry.first->get_option_no_throw(name) : nullptr;
      return entry.first->get_name() == command && option != nullptr &&
             option->get_items_expected_max() > 0;
    });
  }

  // Whether the next argument is this option's value. In -ce, that depends on the last letter.
  bool wants_value(const std::string& command, const std::string& option) const {
    if (option.starts_with("--")) {
      return takes_value(command, option);
    }
    const auto first = std::ranges::find_if(option.begin() + 1, option.end(), [&](char letter) {
      return takes_value(command, {'-', letter});
    });
    return first == option.end() - 1;
  }

  // The command and its options, as CLI11 takes them. The operands are set aside, as it would
  // read [a,b] as a list. After `--word=` it would take the next argument for the word, so the
  // empty value becomes an argument of its own.
  std::vector<std::string> words_in_reverse(int count, char** values) {
    std::vector<std::string> words;
    bool is_value = true;
    bool only_operands = false;
    for (const std::string word : std::span(values + 1, values + count)) {
      const std::string name = word.substr(0, word.size() - 1);
      if (std::exchange(is_value, false)) {
        words.push_back(word);
      } else if (only_operands || word.size() < 2 || word[0] != '-') {
        arguments_.operands.push_back(word);
      } else if (word == "--") {
        only_operands = true;
      } else if (word.ends_with('=') && word.starts_with("--") && takes_value(values[1], name)) {
        words.insert(words.end(), {name, ""});
      } else {
        words.push_back(word);
        is_value = wants_value(values[1], word);
      }
    }
    return {words.rbegin(), words.rend()};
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
    options->add_flag_callback(
        "-l,--files-with-matches", [&] { tool.lists_files = true; },
        "Print only the names of files with a selected line");
    options->add_flag_callback(
        "-L,--files-without-match", [&] { tool.lists_files = false; },
        "Print only the names of the other files");
    options
        ->add_option_function<std::string>(
            "-m,--max-count", [&](const std::string& text) { tool.set_most_selected(text); },
            "Stop reading a file after N selected lines")
        ->type_name("N");
    Options classifier =
        add("classify", classify, "Print the first rule that holds for each word, or 0",
            "--search -e error -e 'warn(ing)?' system.log");
    classifier.words();
    classifier->add_flag("--all", tool.all_rules, "Print every rule that holds");
    classifier->add_flag("-c,--count", tool.count, "Print only how many words each rule has");
    classifier->add_flag("--longest", tool.longest,
                         "Print the rule and the length of the longest prefix in the language");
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
        ->add_option("--name", arguments_.header.name,
                     "The namespace or prefix (default: from the output's name)")
        ->type_name("NAME");
    options
        ->add_option_function<std::string>(
            "--optimize",
            [&](const std::string& goal) { arguments_.header.is_small = goal == "size"; },
            "With size, a header is short, constexpr and freestanding (default speed)")
        ->check(CLI::IsMember({"speed", "size"}))
        ->type_name("");
    options->add_flag("--shared-verdict", arguments_.header.shares_verdict,
                      "Make the header's Verdict the one type boustro::Verdict");

    Options printer = add("machine", machine, "Print the self-verifying machine B",
                          "ends-in-a.2nfa --emit 1la --complement");
    printer.source("SOURCE", "The automaton")
        .construction()
        .max_states(arguments_.compile.lower.max_machine_states);
    printer.output("The file to write (default: standard output)");
    printer.format("--emit", {"program", "2nfa", "1la"},
                   "As a program (default), a 2NFA with common guess, or 1-limited");
    printer
        ->add_flag("--deterministic", arguments_.deterministic,
                   "With --complement: a 2DFA that guesses a whole set of states for each letter")
        ->excludes("--construction", "--guess-bits");
  }

  void add_convert_command() {
    Options converter = add("convert", convert, "Write the automaton in another format, or draw it",
                            "kozen.2nfa --to svg -o kozen.svg");
    converter.source("SOURCE", "The automaton")
        .complement()
        .output("The file to write (default: standard output)");
    converter.format("--to", conversion_formats(),
                     "The format; jff, mata, att and foma are for one-way sources");
    converter->add_flag("--two-way", arguments_.two_way,
                        "With --complement: a 2DFA of linear size, for a deterministic source");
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
  }

  void add_language_commands() {
    add("equiv", equiv, "Print `equivalent`, or a shortest word that tells two sources apart",
        "third-from-end.2nfa -e '[ab]*a[ab]{2}'")
        .source("A B", "The two automata")
        .complement();
    add("subset", subset, "Print `subset`, or a shortest word that is in A and not in B",
        "-e '[0-9]{3}' -e '[0-9a-f]+'")
        .source("A B", "The two automata")
        .complement();
    Options lister =
        add("words", words, "Print the shortest words of the language", "kozen.2nfa -m 5");
    lister.source("SOURCE", "The automaton").complement();
    lister.number("-m,--max-count", arguments_.word_limits.count, "How many words (default 10)");
    lister.number("--max-length", arguments_.word_limits.length, "The most letters in a word");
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
