// Declares the command line, and starts the command that it names.
#include "cli/command.hpp"
#include "cli/commands.hpp"
#include "driver/conversion.hpp"
#include "runtime/tool/grep_flags.hpp"

namespace boustro::cli {
namespace {

// What a command takes besides options.
struct Operands {
  const char* names;
  const char* meaning;
};

constexpr Operands one_source = {"SOURCE", "The automaton"};
constexpr Operands two_sources = {"A B", "The two automata"};
constexpr Operands word_files = {"SOURCE [FILE]",
                                 "The automaton, then files of words (default: standard input)"};

// The options of a command that builds B, and of one that runs a plan.
constexpr unsigned builds = scope::verdict | scope::construct;
constexpr unsigned plans = builds | scope::list_states | scope::choose_engine;
constexpr unsigned runs = plans | scope::run;

class CommandLine {
 public:
  CommandLine() {
    app_.require_subcommand(1);
    app_.set_version_flag("--version", "boustro " BOUSTRO_VERSION);
    app_.footer(
        "Example:\n  boustro run third-from-end.2nfa --word abb\n\n`boustro COMMAND --help` "
        "describes a command.");
    add_word_commands();
    add_compiler_commands();
    add_analysis_commands();
  }

  int run(int count, char** values) {
    try {
      app_.parse(words_in_reverse(count, values));
      if (is_h_without_source(std::span(values, values + count))) {
        throw CLI::CallForHelp();
      }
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
                  app_.get_subcommands()[0]->get_name() + " --help`" + advice_on_unknown());
    }
    std::set_new_handler(nullptr);
    Session session(std::move(arguments_));
    return commands_.at(app_.get_subcommands()[0])(session);
  }

 private:
  Command add(const char* name, int (*command)(Session&), Operands operands, unsigned scopes,
              const char* summary, const std::string& example) {
    CLI::App* subcommand = app_.add_subcommand(name, summary);
    subcommand->footer("Example:\n  boustro " + std::string(name) + " " + example);
    commands_[subcommand] = command;
    return {*subcommand, arguments_, operands.names, operands.meaning, scopes};
  }

  bool is_h_without_source(std::span<char*> words) const {
    return arguments_.operands.empty() && arguments_.rules.empty() &&
           std::ranges::count(words, std::string_view("-h")) > 0 && app_.got_subcommand("filter");
  }

  std::string advice_on_unknown() const {
    std::string advice;
    for (const std::string& word : app_.remaining(true)) {
      advice += word.starts_with('-') ? runtime::advice_on(word) : "";
    }
    return advice;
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
    add("run", cli::run, word_files, runs, "Print accept, reject or invalid for each word",
        "third-from-end.2nfa --word abb --word bab");
    add("filter", filter, word_files, runs, "Print the lines that are in the language",
        "-c --search -e 'red (?!wine)' notes.txt");
    add("classify", classify, word_files, runs,
        "Print the first rule that holds for each word, or 0",
        "--search -e error -e 'warn(ing)?' system.log");
    add("annotate", annotate, word_files, runs, "Print each word with its annotation",
        "third-from-end.2nfa --word abb");
    add("check", check, word_files, runs, "Print B's answer for each WORD<tab>BITS line",
        "third-from-end.2nfa annotated.txt");
    Command certifier = add("certify", certify, {"SOURCE FILE", "The automaton and the word"}, runs,
                            "Print the verdict on a whole file, and write its certificate",
                            "csv.2nfa data.csv -o data.cert");
    certifier["-o"]->required();
    add("verify", verify, {"SOURCE FILE CERT", "The automaton, the word and the certificate"}, runs,
        "Print the verdict on a whole file, if its certificate holds",
        "csv.2nfa data.csv data.cert --shard 2/8");
  }

  void add_compiler_commands() {
    Command compiler = add("compile", compile, one_source, plans | scope::generate,
                           "Write an executable, a C++ header, LLVM IR or an object",
                           "csv.2nfa --emit cpp --name csv -o csv.hpp");
    compiler["-o"]->required();
    compiler.format("--emit", {"exe", "cpp", "llvm", "obj"},
                    "What to write (default exe); obj comes with a C header");
    compiler
        ->add_option("--name", arguments_.name,
                     "The namespace or prefix (default: from the output's name)")
        ->type_name("NAME");

    Command printer =
        add("machine", machine, one_source, builds | scope::list_states | scope::write_machine,
            "Print the self-verifying machine B", "ends-in-a.2nfa --emit 1la --complement");
    printer.format("--emit", {"program", "2nfa", "1la"},
                   "As a program (default), a 2NFA with common guess, or 1-limited");
    printer["--deterministic"]->excludes("--construction", "--guess-bits");

    Command converter = add("convert", convert, one_source, scope::verdict | scope::convert,
                            "Write the automaton in another format, or draw it",
                            "kozen.2nfa --to svg -o kozen.svg");
    converter.format("--to", conversion_formats(),
                     "The format; jff, mata, att and foma are for one-way sources");
  }

  void add_analysis_commands() {
    Command informer = add("info", info, one_source, plans,
                           "Print sizes, and which engine runs and why", "csv.2nfa --json");
    informer->add_flag("--json", arguments_.json, "Print JSON");
    informer->preparse_callback(
        [&](std::size_t /*count*/) { arguments_.compile.max_states = 100'000; });

    Command explainer =
        add("explain", explain, one_source, builds, "Show an accepting path, or why there is none",
            "third-from-end.2nfa --word abb --svg path.svg");
    explainer["--word"]->required()->description("The word");
    explainer->add_option("--svg", arguments_.svg, "Also draw the head's path")->type_name("FILE");
    explainer->add_flag("--machine", arguments_.follow_machine, "Follow a path of B instead")
        ->excludes("--svg");

    add("equiv", equiv,
        {"A B [C]", "The two automata, or a model and then files or folders to grade"},
        scope::verdict | scope::compare,
        "Print `equivalent`, or a shortest word that tells two sources apart",
        "third-from-end.2nfa -e '[ab]*a[ab]{2}'");
    add("subset", subset, two_sources, scope::verdict | scope::compare,
        "Print `subset`, or a shortest word that is in A and not in B",
        "-e '[0-9]{3}' -e '[0-9a-f]+'");
    Command lister = add("words", words, one_source, scope::verdict,
                         "Print the shortest words of the language", "kozen.2nfa -m 5");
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
  // CLI11 allocates in functions that may not throw, so this holds until it has parsed.
  std::set_new_handler([] {
    boustro::runtime::clean_up_and_say("error: out of memory\n");
    _exit(boustro::runtime::error_status);
  });
  return boustro::runtime::report_errors(
      [&] { return boustro::cli::CommandLine().run(count, values); });
}
